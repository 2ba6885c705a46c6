package dev.hippity.appliance.networks.tables;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hippity.analysis.history.Change;
import dev.hippity.appliance.blocks.BareStore;
import dev.hippity.appliance.blocks.Series;
import dev.hippity.appliance.memory.WorkMemory;
import dev.hippity.appliance.rest.Page;
import dev.hippity.appliance.rest.PageRequest;
import dev.hippity.engine.isis.ChangeKind;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

/** Changes in many blocks, with a clock that steps back, against the same changes in a list. */
class ChangeTableTest {
    private static final Instant START = Instant.parse("2026-01-01T00:00:00Z");
    private static final List<ChangeKind> KINDS =
            List.of(ChangeKind.LINK_DOWN, ChangeKind.LINK_UP, ChangeKind.HOSTNAME_CHANGED);

    private final Random random = new Random(1);
    private final WorkMemory memory = new WorkMemory(1L << 30, Duration.ZERO);
    private final List<Change> expected = new ArrayList<>();
    private long lastId;
    private int seconds;

    @Test
    void everyFilterOrderAndCursorAnswersAsAListWould() {
        try (var store = new BareStore("jdbc:h2:mem:changes");
                var unused = memory.open()) {
            var table = new ChangeTable(store.blocks(), JsonMapper.shared(), memory);
            for (int round = 0; round < 60; round++) {
                List<Change> batch = Stream.generate(this::change)
                        .limit(1 + random.nextInt(40))
                        .toList();
                store.run(() -> {
                    table.insert("live", receiver -> receiver.accept(batch));
                    batch.forEach(change -> expected.add(change.stamped(++lastId, change.time())));
                    if (random.nextInt(8) == 0) {
                        store.blocks().merge("live", Series.CHANGES);
                    }
                    if (random.nextInt(8) == 0) {
                        prune(table, START.plusSeconds(seconds - 50 - random.nextInt(200)), 100 + random.nextInt(200));
                    }
                    for (int question = 0; question < 8; question++) {
                        assertAnswers(table, filter());
                    }
                });
            }
        }
    }

    private void prune(ChangeTable table, Instant oldest, int most) {
        table.prune("live", oldest, most);
        expected.subList(0, Math.max(0, expected.size() - most)).clear();
        expected.removeIf(change -> change.time().isBefore(oldest));
    }

    private void assertAnswers(ChangeTable table, ChangeTable.Filter filter) {
        List<Change> wanted = expected.stream()
                .filter(change -> (filter.since() == null || !change.time().isBefore(filter.since()))
                        && (filter.until() == null || change.time().isBefore(filter.until()))
                        && filter.admits(change))
                .toList();
        boolean newestFirst = random.nextBoolean();
        var found = new ArrayList<Change>();
        String cursor = null;
        do {
            Page<Change> page =
                    table.page("live", filter, newestFirst, new PageRequest(1 + random.nextInt(60), cursor));
            assertThat(page.total()).isEqualTo(wanted.size());
            found.addAll(page.items());
            cursor = page.next();
        } while (cursor != null);
        if (newestFirst) {
            Collections.reverse(found);
        }
        assertThat(found).isEqualTo(wanted);
        if (filter.kinds().equals(Set.of(ChangeKind.LINK_DOWN))) {
            List<ChangeTable.Downs> downs = table.downs("live", filter);
            assertThat(downs.stream().collect(Collectors.toMap(ChangeTable.Downs::link, ChangeTable.Downs::count)))
                    .isEqualTo(wanted.stream().collect(Collectors.groupingBy(Change::link, Collectors.counting())));
            assertThat(downs).extracting(ChangeTable.Downs::count).isSortedAccordingTo(Comparator.reverseOrder());
        }
    }

    private ChangeTable.Filter filter() {
        return new ChangeTable.Filter(
                KINDS.stream().filter(kind -> random.nextInt(3) == 0).collect(Collectors.toSet()),
                random.nextBoolean() ? null : START.plusSeconds(seconds - random.nextInt(300)),
                random.nextBoolean() ? null : START.plusSeconds(seconds - random.nextInt(100)),
                random.nextInt(3) > 0 ? null : Set.of(node()),
                random.nextInt(3) > 0
                        ? null
                        : new NetworkNames.Links(Set.of(node() + "-" + node()), Set.of(List.of(node(), node()))),
                null);
    }

    private Change change() {
        seconds += random.nextInt(100) == 0 ? -30 : random.nextInt(3);
        ChangeKind kind = KINDS.get(random.nextInt(KINDS.size()));
        boolean onLink = kind != ChangeKind.HOSTNAME_CHANGED;
        String source = onLink ? node() : null;
        String target = onLink ? node() : null;
        return new Change(
                null,
                START.plusSeconds(seconds).plusNanos(random.nextBoolean() ? 0 : 1_000),
                kind,
                "caf\u00e9 \"\0",
                onLink ? null : node(),
                onLink ? source + "-" + target : null,
                source,
                target,
                List.of(2),
                "before",
                null,
                List.of("10.0.0.0/8"),
                "metric",
                List.of(Collections.singletonMap("none", null)),
                seconds,
                random.nextBoolean());
    }

    private String node() {
        return "0000.0000.000" + random.nextInt(4);
    }
}
