package dev.hippity.appliance.networks.inventory;

import dev.hippity.engine.attribute.AttributePath;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A change of a layout, which leaves alone every node that it does not name.
 *
 * @param places nodes to move
 * @param ifUnplaced places that count only for a node that has none
 * @param forget nodes that lose their places
 */
record LayoutEdit(
        @Nullable List<NewPlace> places,
        @Nullable List<NewPlace> ifUnplaced,
        @Nullable List<String> forget) {
    private static final int FARTHEST = 100_000_000;
    private static final Pattern NODE = Pattern.compile("\\P{Cc}{1,100}");

    /** As it is sent, before it is known to be whole. */
    record NewPlace(
            @Nullable String node,
            @Nullable Integer x,
            @Nullable Integer y) {}

    record Checked(List<Layouts.Place> places, List<Layouts.Place> ifUnplaced, List<String> forget) {}

    /** Throws a 400 that names the value at fault. */
    Checked checked() {
        var named = new HashSet<String>();
        List<String> forgotten = Objects.requireNonNullElse(forget, List.of());
        for (int at = 0; at < forgotten.size(); at++) {
            node(forgotten.get(at), AttributePath.ROOT.key("forget").index(at), named);
        }
        return new Checked(checked("places", places, named), checked("ifUnplaced", ifUnplaced, named), forgotten);
    }

    private static List<Layouts.Place> checked(String key, @Nullable List<NewPlace> given, Set<String> named) {
        var found = new ArrayList<Layouts.Place>();
        for (NewPlace place : Objects.requireNonNullElse(given, List.<NewPlace>of())) {
            AttributePath at = AttributePath.ROOT.key(key).index(found.size());
            if (place == null) {
                throw at.invalid("must be a mapping with the keys node, x, y");
            }
            found.add(new Layouts.Place(
                    node(place.node, at.key("node"), named),
                    coordinate(place.x, at.key("x")),
                    coordinate(place.y, at.key("y"))));
        }
        return found;
    }

    private static String node(@Nullable String node, AttributePath at, Set<String> named) {
        if (node == null || !NODE.matcher(node).matches()) {
            throw at.invalid("must be a node's ID, of 1 to 100 characters");
        }
        if (!named.add(node)) {
            throw at.invalid("names a node that is named already");
        }
        return node;
    }

    private static int coordinate(@Nullable Integer value, AttributePath at) {
        if (value == null || Math.abs(value) > FARTHEST) {
            throw at.invalid("must be a whole number in " + -FARTHEST + ".." + FARTHEST);
        }
        return value;
    }
}
