package dev.hippity.benchmark;

import java.util.Arrays;

/** Figures in the order taken. */
record Series(double... times) {
    interface Measurement {
        double take(int round) throws InterruptedException;
    }

    static Series of(int rounds, Measurement measurement) throws InterruptedException {
        double[] times = new double[rounds];
        for (int round = 0; round < rounds; round++) {
            times[round] = measurement.take(round);
        }
        return new Series(times);
    }

    double median() {
        return Arrays.stream(times).sorted().toArray()[times.length / 2];
    }

    @Override
    public String toString() {
        return "%.2f (first %.2f, worst %.2f)"
                .formatted(median(), times[0], Arrays.stream(times).max().orElseThrow());
    }
}
