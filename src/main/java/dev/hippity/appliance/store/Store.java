package dev.hippity.appliance.store;

import static java.time.Duration.ofSeconds;

import com.zaxxer.hikari.HikariDataSource;
import dev.hippity.appliance.rest.Problem;
import dev.hippity.appliance.routers.RouterLifecycle;
import dev.hippity.appliance.routers.Routers;
import dev.hippity.appliance.startup.DataFolder;
import dev.hippity.appliance.startup.StartupFailure;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.stereotype.Component;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionException;
import org.springframework.transaction.support.TransactionTemplate;

/** The way into the database. While that is away every use is refused at once, and it is tried again until it is back. */
@Component
public final class Store implements SmartLifecycle {
    public static final int PHASE = RouterLifecycle.PHASE - 200;
    static final String LAB_SCHEMA = "lab";

    private static final Logger LOG = LoggerFactory.getLogger(Store.class);
    private static final Duration OPENING = ofSeconds(60);
    private static final String H2_FILE_CORRUPTED = "90030";
    private static final int PROBE_SECONDS = 1;
    private static final String FULL = "is not used while the data folder has no room left on its disk";

    private final HikariDataSource source;
    private final Connections connections;
    private final DataFolder folder;
    private final Routers routers;
    private final TransactionTemplate transactions;
    private final List<Runnable> openers = new CopyOnWriteArrayList<>();
    private final CountDownLatch tried = new CountDownLatch(1);
    private final ScheduledExecutorService keeper =
            Executors.newSingleThreadScheduledExecutor(work -> new Thread(work, "hippity-store"));
    private final ThreadLocal<Boolean> opening = ThreadLocal.withInitial(() -> false);
    private volatile boolean ready;
    private volatile boolean running;
    private volatile @Nullable String trouble;

    Store(HikariDataSource source, PlatformTransactionManager manager, DataFolder folder, Routers routers) {
        this.source = source;
        this.connections = new Connections(source);
        this.folder = folder;
        this.routers = routers;
        this.transactions = new TransactionTemplate(manager);
    }

    /** Runs one transaction, or throws a 503 {@link Problem}. Just after the start it waits for the database to open. */
    public <T> T call(Supplier<T> work) {
        if (!opening.get()) {
            check();
        }
        var used = new ArrayList<Connection>();
        try {
            return transactions.execute(status -> {
                used.add(connections.watchCurrent());
                return work.get();
            });
        } catch (DataIntegrityViolationException | InvalidDataAccessApiUsageException callersFault) {
            throw callersFault;
        } catch (DataAccessException | TransactionException e) {
            failed(e);
            throw refusal();
        } catch (AssertionError e) {
            if (Stream.of(e.getStackTrace())
                    .limit(1)
                    .noneMatch(top -> top.getClassName().equals(StoreSetup.H2_STORE))) {
                throw e;
            }
            failed(e);
            throw refusal();
        } finally {
            used.forEach(connections::forget);
        }
    }

    public void run(Runnable work) {
        call(() -> {
            work.run();
            return true;
        });
    }

    /** Throws what {@link #call} would, if the database is known to be away. */
    public void check() {
        if (!folder.hasRoomFor(0)) {
            away(FULL);
        }
        if (!awaitFirstTry() || !ready) {
            throw refusal();
        }
    }

    /** Waits until the database has opened at the start, or failed to. False if it has done neither in time. */
    public boolean awaitFirstTry() {
        try {
            return tried.await(OPENING.toSeconds(), TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    /** Runs each time that the database opens or comes back, before anyone else gets in. Ask in a bean's constructor. */
    public void whenReady(Runnable opener) {
        openers.add(opener);
    }

    /** The database's file, if it lies in the data folder. */
    public Optional<Path> file() {
        Path name = StoreSetup.embedded(folder, routers);
        return source.getJdbcUrl().startsWith(StoreSetup.EMBEDDED)
                ? Optional.of(Path.of(name + ".mv.db"))
                : Optional.empty();
    }

    public boolean isPostgres() {
        return !source.getJdbcUrl().startsWith(StoreSetup.H2);
    }

    public boolean isReady() {
        return ready;
    }

    /** Why the database cannot be used, in words that anyone may see; empty while it works or first opens. */
    public Optional<String> trouble() {
        return Optional.ofNullable(trouble);
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The task is guarded.
    public void start() {
        running = true;
        keeper.scheduleWithFixedDelay(
                () -> routers.loop().faults().guard(this::look), 0, PROBE_SECONDS, TimeUnit.SECONDS);
    }

    @Override
    public void stop() {
        running = false;
        keeper.execute(connections::release);
        // No interrupt: it would close H2's file under the other threads.
        keeper.shutdown();
        try {
            keeper.awaitTermination(10, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        tried.countDown();
    }

    @Override
    public boolean isRunning() {
        return running;
    }

    @Override
    public int getPhase() {
        return PHASE;
    }

    private void look() {
        opening.set(true);
        try {
            if (!folder.hasRoomFor(0)) {
                away(FULL);
                return;
            }
            if (file().isPresent()) {
                new Ballast(file().get()).takeOn(folder);
                if (source.getHikariPoolMXBean() == null) {
                    CrashRecovery.recover(file().get());
                }
            }
            if (!ready) {
                connections.release();
            }
            connections.probe();
            if (!ready) {
                open();
            }
        } catch (Problem refused) {
            // The database's own failures are noted already; an opener may have failed for want of something else.
            away(trouble().orElse("cannot be opened: " + refused.getMessage()));
        } catch (IOException | SQLException | RuntimeException e) {
            failed(e);
        } finally {
            tried.countDown();
        }
    }

    private void open() {
        var flyway = Flyway.configure(getClass().getClassLoader())
                .dataSource(source)
                .outOfOrder(true)
                .placeholders(Map.of("identityCache", isPostgres() ? "1" : "10000"));
        if (source.getConnectionInitSql() != null) {
            flyway.schemas(LAB_SCHEMA);
        }
        flyway.load().migrate();
        openers.forEach(Runnable::run);
        if (trouble != null) {
            LOG.info("The database is back");
        }
        trouble = null;
        ready = true;
    }

    private void failed(Throwable failure) {
        LOG.debug("The database failed", failure);
        away(folder.hasRoomFor(0) ? explain(failure) : FULL);
        if (source.getHikariPoolMXBean() != null) {
            source.getHikariPoolMXBean().softEvictConnections();
        }
    }

    private synchronized void away(String cause) {
        if (!cause.equals(trouble) && running) {
            LOG.warn("The database {}. Routing goes on; changes are refused until it is back.", cause);
        }
        trouble = cause;
        ready = false;
    }

    private Problem refusal() {
        return Problem.unavailable("The database " + trouble().orElse("is still opening") + "; routing goes on");
    }

    /** By SQLSTATE. A driver's own message may hold the database's address, or a row with its secrets. */
    private static String explain(Throwable failure) {
        String state = "";
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (String.valueOf(cause.getMessage()).contains("No space left")) {
                return "has no room left on its disk";
            }
            if (cause instanceof FileSystemException file) {
                return "cannot be written: " + StartupFailure.inWords(file);
            }
            if (cause instanceof SQLException sql && sql.getSQLState() != null) {
                state = sql.getSQLState();
            }
        }
        if (state.isEmpty() && failure instanceof FlywayException) {
            return "has tables that this release cannot migrate";
        }
        return switch (state.isEmpty() ? "08" : state.substring(0, 2)) {
            case "08", "57" -> "cannot be reached";
            case "28" -> "refuses the user or the password";
            case "3D" -> "does not exist";
            case "53" -> "has run out of disk, memory or connections";
            default ->
                state.equals(H2_FILE_CORRUPTED)
                        ? "is damaged, and must be restored from a backup"
                        : "fails with SQLSTATE " + state;
        };
    }
}
