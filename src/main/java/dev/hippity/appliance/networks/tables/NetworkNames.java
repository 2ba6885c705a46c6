package dev.hippity.appliance.networks.tables;

import dev.hippity.analysis.model.Lookup;
import dev.hippity.analysis.model.Network;
import dev.hippity.appliance.rest.NameIndex;
import dev.hippity.engine.address.NodeId;
import dev.hippity.engine.address.SystemId;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a network's routers, LANs and links are called, or were called when they were last seen. It serves one request,
 * and fetches no names if IDs are all that it is given.
 */
public final class NetworkNames {
    /** Two hostnames of 255 octets, and what joins them. */
    private static final int LONGEST = 540;

    /** The number of a parallel link, as its ID or its name ends. */
    private static final Pattern NUMBERED = Pattern.compile("(.+?)(?:-| ?#)(\\d{1,9})");

    private static final Pattern PSEUDONODE = Pattern.compile("(.+)(\\.\\p{XDigit}{2})");

    /**
     * Names by the IDs that answers give.
     *
     * @param former those that routers have since given up
     * @param links the IDs of the links that are there now
     */
    public record Known(
            Map<String, String> nodes, NameIndex<String> former, Map<String, String> circuits, List<String> links) {}

    /** Some links by their IDs, and all those between the nodes of each pair. */
    public record Links(Set<String> ids, Set<List<String>> pairs) {
        boolean contains(ChangeCodec.Subject change) {
            return change.link() != null
                    && (ids.contains(change.link()) || pairs.contains(Arrays.asList(change.source(), change.target())));
        }

        private boolean isEmpty() {
            return ids.isEmpty() && pairs.isEmpty();
        }
    }

    private record Indexed(Known known, NameIndex<String> nodes, NameIndex<String> circuits) {}

    private final Supplier<Known> fetch;
    private @Nullable Indexed indexed;

    public NetworkNames(Supplier<Known> fetch) {
        this.fetch = fetch;
    }

    /** Several if routers share the name, as one does with its replacement. Throws a 400. */
    public Set<String> nodes(String parameter, String typed) {
        Set<String> found = findNodes(typed.strip());
        if (found.isEmpty()) {
            throw NameIndex.unknown(
                    parameter, "router or LAN", typed, index().nodes.names());
        }
        return found;
    }

    /** By ID, by circuit, or by the two ends in either order. Throws a 400. */
    public Links links(String parameter, String typed) {
        String text = typed.strip();
        Links found = text.length() > LONGEST ? none() : findLinks(text);
        if (found.isEmpty()) {
            throw NameIndex.unknown(
                    parameter,
                    "link",
                    typed,
                    Stream.concat(
                            index().circuits.names(),
                            index().known.links.stream()
                                    .map(this::ends)
                                    .flatMap(ends ->
                                            Stream.of(String.join("-", ends), ends.get(1) + "-" + ends.get(0)))));
        }
        return found;
    }

    /** Such as {@code ann - bob}, and {@code ann - bob #2} for a link beside that one. */
    public String linkName(String id) {
        String[] parts = id.split("-", 3);
        return String.join(" - ", ends(id)) + (parts.length > 2 ? " #" + parts[2] : "");
    }

    public @Nullable String circuit(String link) {
        return index().known.circuits.get(link);
    }

    private List<String> ends(String link) {
        Map<String, String> nodes = index().known.nodes;
        return Stream.of(link.split("-", 3))
                .limit(2)
                .map(end -> nodes.containsKey(end) ? nodes.get(end) : formerLan(end))
                .toList();
    }

    /** A pseudonode that is gone goes by its router's name, as in {@code ann.02}. */
    private String formerLan(String id) {
        Matcher parts = PSEUDONODE.matcher(id);
        return parts.matches() ? index().known.nodes.getOrDefault(parts.group(1), parts.group(1)) + parts.group(2) : id;
    }

    private Links findLinks(String text) {
        Links found = none();
        Matcher numbered = NUMBERED.matcher(text);
        String number = numbered.matches() ? numbered.group(2) : null;
        String suffix = number == null || number.equals("1") ? "" : "-" + number;
        Function<String, Set<String>> byId = end -> id(end).map(Set::of).orElse(Set.of());
        pairs(text, byId).forEach(pair -> found.ids.add(String.join("-", pair)));
        if (number != null) {
            pairs(numbered.group(1), byId).forEach(pair -> found.ids.add(String.join("-", pair) + suffix));
        }
        if (found.isEmpty()) {
            found.ids.addAll(index().circuits.find(text));
        }
        if (found.isEmpty()) {
            found.pairs.addAll(pairs(text, this::findNodes));
        }
        if (found.isEmpty() && number != null) {
            pairs(numbered.group(1), this::findNodes).forEach(pair -> found.ids.add(String.join("-", pair) + suffix));
        }
        return found;
    }

    /** Each in both orders. A hostname may have hyphens of its own, so every one is tried. */
    private static Set<List<String>> pairs(String text, Function<String, Set<String>> nodes) {
        var pairs = new HashSet<List<String>>();
        for (int at = text.indexOf('-'); at >= 0; at = text.indexOf('-', at + 1)) {
            for (String first : nodes.apply(text.substring(0, at).strip())) {
                for (String second : nodes.apply(text.substring(at + 1).strip())) {
                    pairs.add(List.of(first, second));
                    pairs.add(List.of(second, first));
                }
            }
        }
        return pairs;
    }

    private Set<String> findNodes(String text) {
        return Stream.<Supplier<Set<String>>>of(
                        () -> id(text).map(Set::of).orElse(Set.of()),
                        () -> index().nodes.find(text),
                        () -> index().known.former.find(text),
                        () -> pseudonodes(text),
                        () -> parsed(text).map(Network::label).map(Set::of).orElse(Set.of()))
                .map(Supplier::get)
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(Set.of());
    }

    /** Such as {@code ann.02}. */
    private Set<String> pseudonodes(String text) {
        Matcher parts = PSEUDONODE.matcher(text);
        return !parts.matches()
                ? Set.of()
                : index().nodes.find(parts.group(1)).stream()
                        .flatMap(system -> id(system + parts.group(2)).stream())
                        .collect(Collectors.toSet());
    }

    /** Only with its dots: twelve digits with none may be a name. */
    private static Optional<String> id(String text) {
        return parsed(text)
                .filter(node -> text.equalsIgnoreCase(node.toString()) || text.equalsIgnoreCase(Network.label(node)))
                .map(Network::label);
    }

    private static Optional<NodeId> parsed(String text) {
        return Lookup.parsed(text, SystemId::parse).map(SystemId::node).or(() -> Lookup.parsed(text, NodeId::parse));
    }

    private static Links none() {
        return new Links(new HashSet<>(), new HashSet<>());
    }

    private Indexed index() {
        if (indexed == null) {
            Known known = fetch.get();
            var all = new Indexed(known, new NameIndex<>(), new NameIndex<>());
            known.nodes.forEach((id, name) -> all.nodes.add(name, id));
            known.circuits.forEach((id, name) -> all.circuits.add(name, id));
            indexed = all;
        }
        return indexed;
    }
}
