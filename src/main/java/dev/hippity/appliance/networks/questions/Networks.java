package dev.hippity.appliance.networks.questions;

import dev.hippity.analysis.model.BadQuestionException;
import dev.hippity.appliance.networks.AnswerCost;
import dev.hippity.appliance.networks.Model;
import dev.hippity.appliance.networks.Models;
import dev.hippity.appliance.networks.Source;
import dev.hippity.appliance.networks.history.History;
import dev.hippity.appliance.networks.jobs.WorkLimiter;
import dev.hippity.appliance.rest.Problem;
import dev.hippity.engine.isis.Level;
import java.time.Instant;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Puts questions to networks, as they are or as they were, and keeps the number at work within bounds. */
@Component
public final class Networks {
    private final History history;
    private final Models models;
    private final WorkLimiter limiter =
            new WorkLimiter(WorkLimiter.QUESTIONS_AT_ONCE, WorkLimiter.PATIENCE, "questions");

    Networks(History history, Models models) {
        this.history = history;
        this.models = models;
    }

    /** Runs heavy work on the caller's thread once its turn comes, or throws a 503. */
    public <T> T inTurn(Supplier<T> work) {
        try {
            return limiter.run(work);
        } catch (BadQuestionException e) {
            throw Problem.badRequest(String.valueOf(e.getMessage())).at(e.parameter());
        }
    }

    public <T> Dated<T> ask(Source source, @Nullable Instant at, AnswerCost answer, Function<Model, T> question) {
        return inTurn(() -> dated(source, at, () -> question.apply(model(source, at, null, answer))));
    }

    /** The same for a question that keeps its own result, so that no model need stay in memory for it. */
    public <T> T askOnce(Source source, AnswerCost answer, Function<Model, T> question) {
        return inTurn(() -> question.apply(models.borrowed(source, answer)));
    }

    /** Staleness is read first: a source that recovers meanwhile must not make an old answer look current. */
    public <T> Dated<T> dated(Source source, @Nullable Instant at, Supplier<T> answer) {
        history.awaitResumed(source);
        Instant before = at == null ? source.staleSince() : history.staleSince(source, at);
        T found = answer.get();
        return new Dated<>(found, before == null && at == null ? source.staleSince() : before);
    }

    /** Of one level or both, with the memory for an answer taken too. */
    public Model model(Source source, @Nullable Instant at, @Nullable Level only, AnswerCost answer) {
        if (at == null) {
            // For one level too: its links must have the IDs that they have in the whole.
            Model whole = models.present(source, only == null ? answer : AnswerCost.PATHS);
            if (only == null) {
                return whole;
            }
            if (whole.network().vertices().stream()
                    .allMatch(vertex -> Set.of(only).containsAll(vertex.levels()))) {
                return models.present(source, answer);
            }
        }
        return models.build(
                source,
                lsps(source, at).filter(each -> only == null || each.lsp().level() == only),
                answer);
    }

    /** The newest copy of each LSP, purges included. */
    public Stream<Source.Entry> lsps(Source source, @Nullable Instant at) {
        return at == null
                ? source.snapshot()
                : history.lsps(source, at).stream().map(Source.Entry::of);
    }
}
