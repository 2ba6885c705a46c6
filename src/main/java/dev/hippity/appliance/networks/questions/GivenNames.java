package dev.hippity.appliance.networks.questions;

import dev.hippity.appliance.rest.Problem;
import dev.hippity.appliance.rest.Upload;
import dev.hippity.engine.attribute.Scalar;
import dev.hippity.engine.attribute.Syntaxes;
import org.jspecify.annotations.Nullable;

/** Reads the name that a caller gives to a network or a matrix. */
public final class GivenNames {
    private static final Scalar.Text<String> NAME =
            Syntaxes.matching("a name", "before", "\\P{Cc}{1,200}", "it has 1 to 200 characters");

    private GivenNames() {}

    public static @Nullable String inQuery(@Nullable String given) {
        return Query.read("name", given, NAME);
    }

    public static String required(@Nullable String given) {
        String name = Query.read("name", given, NAME);
        if (name == null) {
            throw Problem.badRequest("name is needed: " + NAME.allowed()).at("name");
        }
        return name;
    }

    /** That of the query or of a form's field, or else that of a form's file. */
    public static @Nullable String of(@Nullable String inQuery, Upload.Form form) {
        String inForm = Query.read("name", form.fields().get("name"), NAME);
        if (inQuery != null && inForm != null && !inQuery.equals(inForm)) {
            throw Problem.badRequest("name is given twice, with different values")
                    .at("name");
        }
        return inQuery != null ? inQuery : inForm != null ? inForm : Query.read("name", form.fileName(), NAME);
    }
}
