package dev.hippity.appliance.networks;

import dev.hippity.engine.address.LspId;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.pdu.Lsp;
import java.util.Comparator;

/** An LSP's place in the two databases. */
public record LspKey(Level level, LspId id) {
    public static final Comparator<Lsp> ORDER = Comparator.comparing(Lsp::level).thenComparing(Lsp::id);

    public static LspKey of(Lsp lsp) {
        return new LspKey(lsp.level(), lsp.id());
    }
}
