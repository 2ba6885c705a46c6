package dev.hippity.appliance.launch;

import dev.hippity.appliance.configuration.LastGood;
import dev.hippity.appliance.document.Document;
import dev.hippity.appliance.routers.Routers;
import dev.hippity.appliance.routers.RunningRouter;
import dev.hippity.appliance.startup.DataFolder;
import dev.hippity.appliance.startup.StartupFailure;
import dev.hippity.engine.attribute.Settings;
import dev.hippity.engine.attribute.Trait;
import dev.hippity.engine.bgp.settings.BgpSettings;
import dev.hippity.engine.config.CircuitSettings;
import dev.hippity.engine.config.CircuitType;
import dev.hippity.engine.config.RouterConfig;
import dev.hippity.engine.port.IpPorts;
import dev.hippity.engine.port.Streams;
import dev.hippity.engine.router.Platform;
import dev.hippity.engine.time.Timers;
import dev.hippity.platform.linux.LinuxPlatform;
import dev.hippity.platform.linux.PlatformUnavailableException;
import dev.hippity.platform.loop.EventLoop;
import dev.hippity.platform.memory.Heap;
import dev.hippity.platform.tcp.TcpStreams;
import dev.hippity.platform.xot.XotNetwork;
import java.io.IOException;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** One router on this machine's interfaces. */
final class Machine {
    private Machine() {}

    /** With no file, the stored configuration runs. */
    static Routers open(@Nullable Path file, LastGood copies, Path state) {
        RouterConfig config = file == null
                ? copies.boot(LastGood.REAL_ROUTER)
                : copies.boot(LastGood.REAL_ROUTER, file.toString(), stored -> read(file, stored));
        try {
            DataFolder.createFolder(state);
        } catch (IOException e) {
            // Routing goes on with a full disk, and each writer tells of its own failure.
            LoggerFactory.getLogger(Machine.class).debug("{} cannot be made", state, e);
        }
        var loop = new EventLoop();
        var timers = new Timers(loop.timerQueue(), new SplittableRandom(), InstantSource.system());
        var xot = new XotNetwork(loop);
        var tcp = new TcpStreams(loop);
        AutoCloseable sockets = () -> {
            try (tcp) {
                xot.shutDown();
            }
        };
        try {
            LinuxPlatform linux = openLinux(loop, config, state);
            IpPorts ip = linux.ip().with(Streams.class, tcp);
            var platform =
                    new Platform(timers, loop, linux.interfaces(), linux.kernel(), xot, Heap.OURS.databases(), ip);
            return routers(loop, platform, config, () -> {
                try (linux) {
                    sockets.close();
                }
            });
        } catch (PlatformUnavailableException e) {
            if (!config.circuits().isEmpty() || !config.document().isSet(BgpSettings.BGP_LS)) {
                throw new StartupFailure(String.valueOf(e.getMessage()), "", e);
            }
            var none = new NoInterfaces(e.what() + " " + e.remedy());
            IpPorts ip = IpPorts.NONE.with(Streams.class, tcp);
            return routers(
                    loop, new Platform(timers, loop, none, none, xot, Heap.OURS.databases(), ip), config, sockets);
        }
    }

    private static LinuxPlatform openLinux(EventLoop loop, RouterConfig config, Path state) {
        LinuxPlatform linux = LinuxPlatform.open(loop, state.resolve("kernel-routes"));
        try {
            for (Settings circuit : config.circuits()) {
                if (config.traits(circuit).contains(Trait.INTERFACE)
                        && circuit.get(CircuitSettings.TYPE) != CircuitType.PASSIVE) {
                    linux.requireCapture(circuit.get(CircuitSettings.INTERFACE));
                }
            }
            if (!config.isMonitor()) {
                linux.requireRoutePrivilege();
            }
            return linux;
        } catch (PlatformUnavailableException e) {
            linux.close();
            throw e;
        }
    }

    private static Routers routers(EventLoop loop, Platform platform, RouterConfig config, AutoCloseable ports) {
        return new Routers(
                loop, false, List.of(new RunningRouter(LastGood.REAL_ROUTER, loop, platform, config)), ports);
    }

    private static RouterConfig read(Path file, @Nullable RouterConfig stored) {
        return Document.readAtStart(
                file, "configuration file", document -> document.parse(tree -> RouterConfig.parse(tree, stored)));
    }
}
