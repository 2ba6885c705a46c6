package dev.hippity.appliance.networks.planning;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.hippity.analysis.importer.model.ImportLimits;
import dev.hippity.appliance.rest.Problem;
import dev.hippity.appliance.rest.Upload;
import dev.hippity.appliance.startup.DataFolder;
import dev.hippity.appliance.startup.StartupFailure;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.function.BiFunction;
import org.springframework.stereotype.Component;

/**
 * Receives an upload whole before it is imported, so that a slow one holds neither a turn nor heap. It waits in the
 * data folder, since /tmp is often small and in memory, in a file that has no name once it is open.
 */
@Component
public final class UploadSpool {
    private static final int MOST_OCTETS = 512 << 20;

    /** The database keeps this much of the disk. */
    private static final long SPARE = 4 << 20;

    private final DataFolder folder;
    private final Semaphore room = new Semaphore(MOST_OCTETS);

    UploadSpool(DataFolder folder) {
        this.folder = folder;
    }

    /** The file is gone when the reader returns. */
    public <T> T receive(Upload upload, Set<String> fields, BiFunction<Upload.Form, InputStream, T> reader) {
        checkLength(upload.length());
        try (var file = new Spooled()) {
            Upload.Form form = upload.read(fields, file);
            return reader.apply(form, Channels.newInputStream(file.channel.position(0)));
        } catch (IOException e) {
            throw unwritable(StartupFailure.inWords(e));
        }
    }

    private static void checkLength(long length) {
        if (length > ImportLimits.DEFAULT.fileBytes()) {
            throw Problem.tooLarge("The file is larger than the limit of " + (ImportLimits.DEFAULT.fileBytes() >> 20)
                    + " MiB. Keep only its IS-IS part, or gzip it.");
        }
    }

    private static Problem unwritable(String cause) {
        return Problem.unavailable("The upload cannot be kept in the data folder: " + cause);
    }

    private final class Spooled implements Upload.Sink, AutoCloseable {
        private final FileChannel channel;
        private int length;

        Spooled() throws IOException {
            channel =
                    FileChannel.open(Files.createTempFile(folder.path(), "upload", null), READ, WRITE, DELETE_ON_CLOSE);
        }

        @Override
        public void accept(byte[] piece) {
            checkLength((long) length + piece.length);
            if (!folder.hasRoomFor(SPARE + piece.length)) {
                throw unwritable("the disk is full");
            }
            if (!room.tryAcquire(piece.length)) {
                throw Problem.unavailable(
                        "Uploads of " + (MOST_OCTETS >> 20) + " MiB are under way; try again shortly");
            }
            length += piece.length;
            try {
                for (var rest = ByteBuffer.wrap(piece); rest.hasRemaining(); ) {
                    channel.write(rest);
                }
            } catch (IOException e) {
                throw unwritable(StartupFailure.inWords(e));
            }
        }

        @Override
        public void close() throws IOException {
            room.release(length);
            channel.close();
        }
    }
}
