package dev.hippity.appliance.networks.planning;

import dev.hippity.analysis.whatif.Plan;
import dev.hippity.analysis.whatif.WhatIfQuestion;
import dev.hippity.appliance.networks.Model;
import dev.hippity.appliance.networks.Source;
import dev.hippity.appliance.networks.inventory.Inventories;
import java.util.List;
import org.springframework.stereotype.Component;

/** Resolves a what-if's body with what is stored of its network: the inventory, and the matrix that it names. */
@Component
public final class Plans {
    private final Inventories inventories;
    private final TrafficMatrices matrices;

    Plans(Inventories inventories, TrafficMatrices matrices) {
        this.inventories = inventories;
        this.matrices = matrices;
    }

    /** What a plan may lack. */
    public List<String> notes(Source source) {
        return inventories.notes(source);
    }

    /** Throws {@link BadQuestionException}, or a {@link Problem}. */
    public Plan resolve(Source source, Model model, WhatIfQuestion question) {
        String matrix = question.trafficMatrix();
        return question.plan(
                model.lookup(), inventories.of(source), matrix == null ? null : matrices.find(source, matrix));
    }
}
