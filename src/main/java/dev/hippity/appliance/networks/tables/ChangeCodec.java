package dev.hippity.appliance.networks.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.hippity.analysis.history.Change;
import dev.hippity.appliance.blocks.Entry;
import dev.hippity.appliance.blocks.Packer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** A change as an entry of a block: its kind is the tag, the IDs that filters look at are the key, and the rest is JSON. */
public final class ChangeCodec {
    private static final String TIME = "time";
    private static final List<String> IN_KEY = List.of("node", "link", "source", "target");

    /** What a change is about. */
    record Subject(
            @Nullable String node,
            @Nullable String link,
            @Nullable String source,
            @Nullable String target) {
        static Subject of(Change change) {
            return new Subject(change.node(), change.link(), change.source(), change.target());
        }

        static Subject of(Entry entry) {
            String[] ids = new String(entry.key(), UTF_8).split(" ", -1);
            return new Subject(orNull(ids[0]), orNull(ids[1]), orNull(ids[2]), orNull(ids[3]));
        }

        private static @Nullable String orNull(String id) {
            return id.isEmpty() ? null : id;
        }
    }

    private final JsonMapper json;

    public ChangeCodec(JsonMapper json) {
        this.json = json;
    }

    public void pack(List<Change> changes, Packer packer) {
        for (Change change : changes) {
            Entry entry = entry(
                    0,
                    requireNonNull(change.time()).toEpochMilli(),
                    change.kind().toString(),
                    json.valueToTree(change));
            packer.add(entry.millis(), entry.tag(), entry.key(), entry.body());
        }
    }

    /** From a row of the table that release 0.1.0 kept. */
    Entry entry(ResultSet row) throws SQLException {
        return entry(row.getLong("id"), row.getLong("epoch_millis"), row.getString("kind"), (ObjectNode)
                json.readTree(row.getString("body")));
    }

    /** {@code loaded} hears how many octets it takes in the heap, and may throw. */
    Change read(Entry entry, LongConsumer loaded) {
        byte[] body = entry.body();
        loaded.accept(4L * (body.length + entry.key().length) + 800);
        var fields = (ObjectNode) json.readTree(body);
        Subject subject = Subject.of(entry);
        fields.put("id", entry.id())
                .put("node", subject.node)
                .put("link", subject.link)
                .put("source", subject.source)
                .put("target", subject.target)
                .putIfAbsent(TIME, time(entry.millis()));
        return json.treeToValue(fields, Change.class);
    }

    private Entry entry(long id, long millis, String kind, ObjectNode fields) {
        String key = IN_KEY.stream()
                .map(field -> fields.hasNonNull(field) ? fields.get(field).asString() : "")
                .collect(Collectors.joining(" "));
        fields.remove(IN_KEY);
        if (time(millis).equals(fields.get(TIME))) {
            fields.remove(TIME);
        }
        fields.removeNulls();
        byte[] body = json.writeValueAsBytes(fields);
        return new Entry(id, millis, kind, key.getBytes(UTF_8), () -> body);
    }

    private JsonNode time(long millis) {
        return json.valueToTree(Instant.ofEpochMilli(millis));
    }
}
