package dev.hippity.appliance.networks.planning;

import dev.hippity.analysis.model.Network;
import dev.hippity.analysis.traffic.TrafficMatrix;
import dev.hippity.engine.address.Destination;
import dev.hippity.engine.address.SystemId;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.AbstractList;
import java.util.Arrays;

/** A matrix's demands, destination by destination. Each is made only when it is asked for. */
final class DemandList extends AbstractList<DemandList.Demand> {
    /** @param to a system ID or a prefix */
    record Demand(String from, String fromName, String to, String toName, BigDecimal bitsPerSecond) {}

    private final TrafficMatrix matrix;
    private final Network network;
    private final int[] starts;

    DemandList(TrafficMatrix matrix, Network network) {
        this.matrix = matrix;
        this.network = network;
        this.starts = new int[matrix.columns().size() + 1];
        for (int at = 1; at < starts.length; at++) {
            starts[at] = starts[at - 1] + matrix.columns().get(at - 1).sources().length;
        }
    }

    @Override
    public Demand get(int index) {
        int found = Arrays.binarySearch(starts, index);
        int number = found >= 0 ? found : -found - 2;
        TrafficMatrix.Column column = matrix.columns().get(number);
        SystemId from = matrix.routers().get(column.sources()[index - starts[number]]);
        // With a spreadsheet's 15 digits, and no exponent.
        BigDecimal rate = BigDecimal.valueOf(column.bitsPerSecond()[index - starts[number]])
                .round(new MathContext(15))
                .stripTrailingZeros();
        return new Demand(
                from.toString(),
                name(from),
                column.to().toString(),
                name(column.to()),
                rate.setScale(Math.max(0, rate.scale())));
    }

    @Override
    public int size() {
        return starts[starts.length - 1];
    }

    private String name(Destination end) {
        return end instanceof SystemId system && network.index(system.node()) >= 0
                ? network.name(system.node())
                : end.toString();
    }
}
