package dev.hippity.engine.clnp;

import static java.time.Duration.ofSeconds;

import dev.hippity.engine.address.Nsap;
import dev.hippity.engine.clnp.pdu.Answers;
import dev.hippity.engine.clnp.pdu.DiscardReason;
import dev.hippity.engine.clnp.pdu.Header;
import dev.hippity.engine.clnp.pdu.Malformed;
import dev.hippity.engine.clnp.pdu.Npdu;
import dev.hippity.engine.clnp.pdu.NpduType;
import dev.hippity.engine.clnp.pdu.Options;
import dev.hippity.engine.isis.Metric;
import dev.hippity.engine.time.Timers;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What routers and end systems alike do as the source or destination of PDUs: reassembly, echo, and the reporting of
 * discards.
 */
public final class Endpoint {
    static final int ERROR_REPORTS_PER_SECOND = 200;

    private final Supplier<Nsap> address;
    private final Consumer<Npdu> out;
    private final Reassembler reassembler;
    private final Echoes echoes;
    private final RateLimit reports;
    private final Tally<DiscardReason> discarded = new Tally<>(DiscardReason.class);
    private int lastDataUnit;
    private long originated;
    private long delivered;
    private long errorReportsSent;

    /** {@code out} finds a way for each PDU that the system makes. */
    public Endpoint(Timers timers, Supplier<Nsap> address, Consumer<Npdu> out) {
        this.address = address;
        this.out = out;
        this.reassembler = new Reassembler(timers, this::discard);
        this.echoes = new Echoes(timers, address, this::nextDataUnit, this::originate);
        this.reports = new RateLimit(timers, ERROR_REPORTS_PER_SECOND, ofSeconds(1));
    }

    public Echoes echoes() {
        return echoes;
    }

    /** A data PDU from this system, which may be segmented. */
    public Npdu data(Nsap destination, Options options, byte[] data) {
        return new Header(
                        NpduType.DATA,
                        address.get(),
                        destination,
                        Header.USUAL_LIFETIME,
                        false,
                        nextDataUnit(),
                        options)
                .carrying(data);
    }

    public void originate(Npdu pdu) {
        originate(pdu, out);
    }

    /** Takes a PDU that is addressed to this system. Data and error reports are given back, once they are whole. */
    public @Nullable Npdu deliver(Npdu received) {
        Npdu pdu = received.isSegment() ? reassembler.add(received) : received;
        if (pdu == null) {
            return null;
        }
        delivered++;
        if (pdu.type() == NpduType.ECHO_REQUEST) {
            reply(pdu);
        } else if (pdu.type() != NpduType.DATA) {
            echoes.answered(pdu);
        }
        return pdu.type() == NpduType.DATA || pdu.type() == NpduType.ERROR_REPORT ? pdu : null;
    }

    public void discard(Npdu pdu, DiscardReason reason) {
        discarded.count(reason);
        report(pdu, reason, 0, address.get());
    }

    public void discard(Malformed malformed) {
        discarded.count(malformed.reason());
        if (malformed.legible() != null) {
            report(malformed.legible(), malformed.reason(), malformed.field(), address.get());
        }
    }

    void discardSilently(DiscardReason reason) {
        discarded.count(reason);
    }

    void originate(Npdu pdu, Consumer<Npdu> way) {
        originated++;
        way.accept(pdu);
    }

    void report(Npdu pdu, DiscardReason reason, int field, Nsap reporter) {
        // Reports to ourselves load no link, and a ping should say why it failed even during a flood.
        if (!pdu.reportsErrors() || !(pdu.source().equals(address.get()) || reports.allows())) {
            return;
        }
        Npdu report = Answers.errorReport(pdu, reason, field, reporter);
        if (report != null) {
            errorReportsSent++;
            originate(report);
        }
    }

    int nextDataUnit() {
        lastDataUnit = (lastDataUnit + 1) & 0xffff;
        return lastDataUnit;
    }

    Statistics statistics(Map<Metric, Long> forwarded, int buffersInUse) {
        return new Statistics(forwarded, discarded.toMap(), originated, delivered, errorReportsSent, buffersInUse);
    }

    private void reply(Npdu request) {
        Npdu reply = Answers.echoReply(request, nextDataUnit());
        if (reply == null) {
            discard(request, DiscardReason.PROCEDURE_ERROR);
        } else {
            originate(reply);
        }
    }
}
