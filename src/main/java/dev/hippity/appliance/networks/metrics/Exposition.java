package dev.hippity.appliance.networks.metrics;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;

/**
 * Writes Prometheus's text format as it goes. The client library would first build and sort an object for every series,
 * and a large network has a hundred thousand.
 */
final class Exposition {
    static final String TYPE = "text/plain; version=0.0.4; charset=utf-8";

    private static final int BUFFER = 32_768;

    private final Writer out;
    private final StringBuilder text = new StringBuilder();
    private String family = "";

    Exposition(Writer out) {
        this.out = out;
    }

    /** Begins a family, to which the samples that follow belong. */
    void gauge(String name, String help) {
        begin(name, "gauge", help);
    }

    void counter(String name, String help) {
        begin(name, "counter", help);
    }

    void sample(boolean value, String... labels) {
        sample(value ? 1 : 0, labels);
    }

    /** Labels are given as name, value, name, value. */
    void sample(long value, String... labels) {
        begin(labels).append(value);
        end();
    }

    void sample(double value, String... labels) {
        begin(labels).append(value);
        end();
    }

    private StringBuilder begin(String[] labels) {
        text.append(family);
        for (int at = 0; at < labels.length; at += 2) {
            text.append(at == 0 ? '{' : ',')
                    .append(labels[at])
                    .append("=\"")
                    .append(labels[at + 1]
                            .replace("\\", "\\\\")
                            .replace("\"", "\\\"")
                            .replace("\n", "\\n"))
                    .append('"');
        }
        return text.append(labels.length == 0 ? " " : "} ");
    }

    private void end() {
        text.append('\n');
        if (text.length() > BUFFER) {
            flush();
        }
    }

    void flush() {
        try {
            out.append(text).flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        text.setLength(0);
    }

    private void begin(String name, String type, String help) {
        family = name;
        text.append("# HELP %1$s %2$s\n# TYPE %1$s %3$s\n".formatted(name, help, type));
    }
}
