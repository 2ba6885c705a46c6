package dev.hippity.engine.isis.update;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hippity.engine.address.SystemId;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.Levels;
import dev.hippity.engine.isis.Metrics;
import dev.hippity.engine.isis.pdu.LspFlags;
import dev.hippity.engine.isis.tlv.Neighbour;
import dev.hippity.engine.isis.tlv.Reach;
import dev.hippity.engine.isis.tlv.Tlv;
import dev.hippity.engine.isis.tlv.TlvType;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FragmenterTest {
    private static final int ROOM = 480;

    private final Fragmenter fragmenter = new Fragmenter();
    private Advertisement last;

    @Test
    void noEndSystemComesBeforeALinkHoweverBothComeAndGo() {
        var random = new Random(1);
        for (int step = 0; step < 200; step++) {
            Fragmenter.Layout layout = layOut(
                    random.ints(1 + random.nextInt(150), 0, 200).distinct(),
                    random.ints(1 + random.nextInt(400), 1_000, 1_500).distinct());

            assertThat(layout.omitted()).isZero();
            assertThat(layout.fragments().values().stream().flatMap(List::stream))
                    .map(Tlv::type)
                    .as("step %d", step)
                    .isSorted()
                    .contains(TlvType.IS_NEIGHBOURS, TlvType.ES_NEIGHBOURS);
            assertThat(layOutAgain()).as("nothing moves without a change").isEqualTo(layout);
        }
    }

    @Test
    void aNewLinkDisplacesOnlyTheEndSystemsWhoseRoomItNeeds() {
        var before =
                layOut(IntStream.range(0, 2), IntStream.range(1_000, 1_200)).fragments();
        var after = layOut(IntStream.range(0, 3), IntStream.range(1_000, 1_200)).fragments();

        assertThat(after.keySet()).hasSizeGreaterThan(2).isEqualTo(before.keySet());
        assertThat(after.keySet())
                .filteredOn(number -> !after.get(number).equals(before.get(number)))
                .containsExactly(0, after.lastKey());
    }

    private Fragmenter.Layout layOut(IntStream routers, IntStream endSystems) {
        last = new Advertisement(
                LspFlags.of(Levels.only(Level.L1)),
                List.of(),
                routers.mapToObj(id -> Neighbour.narrow(new SystemId(id).node(), Metrics.of(10), false)
                                .item())
                        .toList(),
                endSystems
                        .mapToObj(id -> Reach.osi(new SystemId(id), Metrics.of(10), false)
                                .item())
                        .toList());
        return layOutAgain();
    }

    private Fragmenter.Layout layOutAgain() {
        return fragmenter.layOut(last, ROOM);
    }
}
