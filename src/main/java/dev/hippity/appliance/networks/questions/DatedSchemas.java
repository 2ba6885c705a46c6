package dev.hippity.appliance.networks.questions;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JavaType;
import dev.hippity.analysis.export.NetworkMap;
import io.swagger.v3.core.converter.AnnotatedType;
import io.swagger.v3.core.converter.ModelConverter;
import io.swagger.v3.core.converter.ModelConverterContext;
import io.swagger.v3.core.util.Json;
import io.swagger.v3.oas.models.media.JsonSchema;
import io.swagger.v3.oas.models.media.Schema;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Describes a {@link Dated} answer in the OpenAPI document as the answer's own schema, with one more field. */
@Component
final class DatedSchemas implements ModelConverter {
    @Override
    public @Nullable Schema<?> resolve(
            AnnotatedType type, ModelConverterContext context, Iterator<ModelConverter> chain) {
        JavaType java = Json.mapper().constructType(type.getType());
        // The topology has several formats, so its method cannot declare this one.
        boolean map = java.hasRawClass(NetworkMap.class);
        if (!java.hasRawClass(Dated.class)) {
            Schema<?> schema = chain.hasNext() ? chain.next().resolve(type, context, chain) : null;
            return map && schema != null ? dated(schema, context) : schema;
        }
        return dated(context.resolve(new AnnotatedType(java.containedType(0)).resolveAsRef(true)), context);
    }

    private static Schema<?> dated(Schema<?> reference, ModelConverterContext context) {
        String path = Objects.requireNonNullElse(reference.get$ref(), reference.getName());
        String name = path.substring(path.lastIndexOf('/') + 1);
        requireNonNull(context.getDefinedModels().get(name))
                .addProperty(
                        "staleSince",
                        new JsonSchema()
                                .types(new LinkedHashSet<>(List.of("string", "null")))
                                .format("date-time")
                                .description("When the source lost sight of its network; null while it is current."));
        return reference;
    }
}
