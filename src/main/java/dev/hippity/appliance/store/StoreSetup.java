package dev.hippity.appliance.store;

import com.zaxxer.hikari.HikariDataSource;
import dev.hippity.appliance.routers.Routers;
import dev.hippity.appliance.startup.DataFolder;
import dev.hippity.appliance.startup.StartupFailure;
import java.nio.file.Path;
import org.h2.store.fs.FilePath;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.jdbc.autoconfigure.DataSourceProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

@Configuration(proxyBeanMethods = false)
class StoreSetup {
    static final String H2 = "jdbc:h2:";
    static final String EMBEDDED = H2 + PatientFiles.SCHEME + ":";
    static final String H2_STORE = "org.h2.mvstore.MVStore";
    private static final String POSTGRESQL = "jdbc:postgresql:";

    /** It opens no connection until one is asked for. A lab has a file, or a schema, of its own. */
    @Bean
    @ConfigurationProperties("spring.datasource.hikari")
    HikariDataSource dataSource(DataSourceProperties given, DataFolder folder, Routers routers) {
        // After a failed write H2 can loop for ever in registerVersionUsage, unless its own assertion there is on.
        StoreSetup.class.getClassLoader().setClassAssertionStatus(H2_STORE, true);
        var source = new HikariDataSource();
        String url = given.getUrl();
        if (url == null || url.isBlank()) {
            FilePath.register(new PatientFiles());
            // With no write delay, a commit has left the process when it returns.
            source.setJdbcUrl(EMBEDDED + embedded(folder, routers)
                    + ";WRITE_DELAY=0;DB_CLOSE_ON_EXIT=FALSE;TRACE_LEVEL_FILE=0;LOCK_TIMEOUT=10000;CACHE_SIZE=2048");
            source.setUsername("sa");
            return source;
        }
        if (!url.startsWith(POSTGRESQL) && !url.startsWith(H2)) {
            throw new StartupFailure(
                    "spring.datasource.url names neither PostgreSQL nor H2.",
                    "Write it as jdbc:postgresql://HOST:5432/DATABASE, or leave it out for a file in the data folder.");
        }
        source.setJdbcUrl(url);
        source.setUsername(given.getUsername());
        source.setPassword(given.getPassword());
        if (url.startsWith(POSTGRESQL)) {
            source.addDataSourceProperty("connectTimeout", "3");
            source.addDataSourceProperty("socketTimeout", "20");
            source.addDataSourceProperty("reWriteBatchedInserts", "true");
            // The detail of an error can quote a row, and rows hold secrets.
            source.addDataSourceProperty("logServerErrorDetail", "false");
        }
        if (routers.isLab()) {
            source.setConnectionInitSql("set schema '" + Store.LAB_SCHEMA + "'");
        }
        return source;
    }

    /** The name of the database in the data folder, to which H2 adds an ending. */
    static Path embedded(DataFolder folder, Routers routers) {
        return folder.state(routers.isLab()).resolve("hippity");
    }
}
