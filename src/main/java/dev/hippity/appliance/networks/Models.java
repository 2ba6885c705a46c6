package dev.hippity.appliance.networks;

import dev.hippity.analysis.model.Network;
import dev.hippity.appliance.memory.WorkMemory;
import dev.hippity.engine.isis.pdu.Census;
import dev.hippity.engine.isis.pdu.Lsp;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** Builds the models of networks once there is memory for them, and follows those that were last asked about. */
@Component
public final class Models {
    private static final int MOST_FOLLOWED = 32;

    private final WorkMemory memory;
    private final Map<String, ModelFollower> followers = new LinkedHashMap<>(MOST_FOLLOWED, 0.75f, true);

    Models(WorkMemory memory) {
        this.memory = memory;
    }

    public static long size(Stream<Lsp> lsps) {
        return Network.memory(Census.of(lsps.filter(lsp -> !lsp.isPurge()).toList()));
    }

    /** The one that all questions about a source's present share. */
    public Model present(Source source, AnswerCost answer) {
        return follower(source).model(answer, true).orElseThrow();
    }

    /** The same, but one that has to be built is not kept. */
    public Model borrowed(Source source, AnswerCost answer) {
        return follower(source).model(answer, false).orElseGet(() -> build(source, source.snapshot(), answer));
    }

    /** Of the past or of a part, for one question alone. */
    public Model build(Source source, Stream<Source.Entry> snapshot, AnswerCost answer) {
        List<Lsp> lsps = snapshot.map(Source.Entry::lsp)
                .filter(lsp -> !lsp.isPurge())
                .sorted(LspKey.ORDER)
                .toList();
        long size = size(lsps.stream());
        memory.take(WorkMemory.Use.ANSWER, size + answer.memory(size));
        return Model.of(lsps, follower(source).source().viewpoint().readOnly());
    }

    public synchronized void forget(String key) {
        Optional.ofNullable(followers.remove(key)).ifPresent(ModelFollower::close);
    }

    private synchronized ModelFollower follower(Source source) {
        ModelFollower follower = followers.computeIfAbsent(source.key(), key -> new ModelFollower(source, memory));
        if (followers.size() > MOST_FOLLOWED) {
            forget(followers.keySet().iterator().next());
        }
        return follower;
    }
}
