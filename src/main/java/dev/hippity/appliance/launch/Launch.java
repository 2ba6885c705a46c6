package dev.hippity.appliance.launch;

import dev.hippity.appliance.configuration.LastGood;
import dev.hippity.appliance.lab.Lab;
import dev.hippity.appliance.routers.Routers;
import dev.hippity.appliance.security.Tokens;
import dev.hippity.appliance.startup.DataFolder;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.ConfigurableEnvironment;

/** Hands the parts of the {@link Core} to Spring, which closes them. */
@Configuration(proxyBeanMethods = false)
class Launch {
    /** Before the slow parts of the start, and in this order, so that they close last. */
    @Bean
    static BeanFactoryPostProcessor failEarly() {
        return beans -> {
            beans.getBean(DataFolder.class);
            beans.getBean(Routers.class);
        };
    }

    /** For a program that runs the application without {@link EngineFirst}. */
    @Bean
    @ConditionalOnMissingBean
    static Core core(ConfigurableEnvironment flags) {
        return Core.open(flags);
    }

    @Bean
    static DataFolder dataFolder(Core core) {
        return core.folder();
    }

    @Bean
    static Tokens tokens(Core core) {
        return core.tokens();
    }

    @Bean
    static LastGood lastGood(Core core) {
        return core.copies();
    }

    @Bean
    static @Nullable Lab lab(Core core) {
        return core.lab();
    }

    @Bean
    static Routers routers(Core core) {
        return core.routers();
    }
}
