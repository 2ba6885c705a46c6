package dev.hippity.appliance.launch;

import dev.hippity.appliance.configuration.LastGood;
import dev.hippity.appliance.lab.Lab;
import dev.hippity.appliance.routers.Routers;
import dev.hippity.appliance.security.Tokens;
import dev.hippity.appliance.startup.DataFolder;
import dev.hippity.appliance.startup.StartupFailure;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.Environment;

/** What the flags say is to run. It needs nothing of Spring's but them, and all that can fail in plain words fails here. */
record Core(
        DataFolder folder,
        Tokens tokens,
        LastGood copies,
        @Nullable Lab lab,
        Routers routers,
        boolean warmUp) {
    /** The routers have not started. */
    static Core open(ConfigurableEnvironment flags) {
        Flags.refuseUnknown(flags);
        boolean warmUp = flags.getProperty("hippity.warm-up", Boolean.class, true);
        Path config = path(flags, "hippity.config");
        Path labFile = path(flags, "hippity.lab");
        if (config != null && labFile != null) {
            throw new StartupFailure(
                    "Both --hippity.config and --hippity.lab are given.",
                    "Give the first to run a real router, or the second to run a lab.");
        }
        var folder = DataFolder.open(Objects.requireNonNullElse(path(flags, "hippity.data-dir"), Path.of("data")));
        try {
            Tokens tokens = Tokens.of(flags, folder);
            boolean isLab = config == null && (labFile != null || !LastGood.holdsRealRouter(folder));
            var copies = new LastGood(folder, isLab);
            Lab lab = isLab ? lab(labFile, copies) : null;
            return new Core(
                    folder,
                    tokens,
                    copies,
                    lab,
                    lab == null ? Machine.open(config, copies, folder.state(false)) : lab.routers(),
                    warmUp);
        } catch (RuntimeException failure) {
            try {
                folder.close();
            } catch (IOException e) {
                failure.addSuppressed(e);
            }
            throw failure;
        }
    }

    private static Lab lab(@Nullable Path file, LastGood copies) {
        if (file == null) {
            return Lab.bundled(copies);
        }
        // A file of that name is ./backbone.
        return file.toString().equals("backbone") ? Lab.backbone(copies) : Lab.of(file, copies);
    }

    private static @Nullable Path path(Environment flags, String flag) {
        String text = flags.getProperty(flag);
        if (text != null && text.isBlank()) {
            throw new StartupFailure(
                    "--" + flag + " names nothing.", "Write it with an equals sign: --" + flag + "=PATH.");
        }
        return text == null ? null : Path.of(text);
    }
}
