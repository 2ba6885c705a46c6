package dev.hippity.appliance.rest;

import static java.util.Objects.requireNonNull;

import dev.hippity.appliance.document.Document;
import dev.hippity.appliance.memory.WorkMemory;
import dev.hippity.engine.attribute.Scalar;
import dev.hippity.engine.attribute.Syntaxes;
import jakarta.servlet.http.HttpServletRequest;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.MethodParameter;
import org.springframework.http.converter.HttpMessageConverters;
import org.springframework.validation.Validator;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import tools.jackson.databind.json.JsonMapper;

@Configuration(proxyBeanMethods = false)
class RestSetup implements WebMvcConfigurer {
    private static final Scalar.WholeNumber LIMIT = Scalar.number(1, PageRequest.HIGHEST_LIMIT);

    private final ObjectProvider<RequestPart<?>> parts;
    private final ObjectProvider<RequestMappingHandlerMapping> routes;
    private final JsonMapper json;
    private final WorkMemory memory;

    RestSetup(
            ObjectProvider<RequestPart<?>> parts,
            @Qualifier("requestMappingHandlerMapping") ObjectProvider<RequestMappingHandlerMapping> routes,
            JsonMapper json,
            WorkMemory memory) {
        this.routes = routes;
        this.memory = memory;
        this.parts = parts;
        this.json = json;
    }

    @Bean
    static RequestPart<PageRequest> pageRequestPart() {
        return new RequestPart<>(
                PageRequest.class,
                request -> new PageRequest(
                        Objects.requireNonNullElse(
                                RequestPart.query(request, "limit", LIMIT),
                                Accept.csv(request) ? PageRequest.MOST_ROWS : PageRequest.DEFAULT_LIMIT),
                        RequestPart.query(request, "after", Syntaxes.TEXT)),
                List.of(
                        RequestPart.Input.query(
                                "limit",
                                LIMIT,
                                "The most items on a page; " + PageRequest.DEFAULT_LIMIT + " by default."),
                        RequestPart.Input.query("after", Syntaxes.TEXT, "The next of the page before.")));
    }

    @Bean
    static RequestPart<Document> documentPart(WorkMemory memory) {
        return new RequestPart<>(Document.class, request -> read(body(request, memory), memory), List.of());
    }

    @Bean
    static RequestPart<OptionalBody> optionalBodyPart(WorkMemory memory) {
        return new RequestPart<>(
                OptionalBody.class,
                request -> {
                    byte[] body = body(request, memory);
                    return new OptionalBody(body.length == 0 ? null : read(body, memory));
                },
                List.of());
    }

    @Bean
    static RequestPart<Upload> uploadPart() {
        return new RequestPart<>(Upload.class, Upload::new, List.of());
    }

    @Bean
    static RequestPart<LastEventId> lastEventIdPart() {
        return LastEventId.part();
    }

    @Bean
    static RequestPart<DryRun> dryRunPart() {
        return DryRun.part();
    }

    /** Input is checked where it is parsed. Spring would otherwise start a Bean Validation that nothing uses. */
    @Override
    public Validator getValidator() {
        return Validator.forType(Void.class, (nothing, errors) -> {});
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(
                new ParameterCheck(routes::getObject, parts.stream().toList()));
    }

    @Override
    public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
        parts.forEach(part -> resolvers.add(new Resolver(part)));
    }

    @Override
    public void configureMessageConverters(HttpMessageConverters.ServerBuilder converters) {
        converters.withYamlConverter(new YamlReplies(json, memory));
    }

    private static Document read(byte[] body, WorkMemory memory) {
        return Document.read(body, octets -> memory.take(WorkMemory.Use.BODY, octets));
    }

    private static byte[] body(HttpServletRequest request, WorkMemory memory) {
        var body = new ByteArrayOutputStream();
        var upload = new Upload(request);
        upload.read(Set.of(), piece -> {
            if (Math.max(upload.length(), body.size() + piece.length) > Document.LARGEST) {
                throw Problem.tooLarge("The body is larger than " + (Document.LARGEST >> 20) + " MiB");
            }
            memory.take(WorkMemory.Use.BODY, 3L * piece.length);
            body.writeBytes(piece);
        });
        return body.toByteArray();
    }

    private record Resolver(RequestPart<?> part) implements HandlerMethodArgumentResolver {
        @Override
        public boolean supportsParameter(MethodParameter parameter) {
            return parameter.getParameterType() == part.type();
        }

        @Override
        public Object resolveArgument(
                MethodParameter parameter,
                @Nullable ModelAndViewContainer model,
                NativeWebRequest request,
                @Nullable WebDataBinderFactory binders) {
            return part.reader().apply(requireNonNull(request.getNativeRequest(HttpServletRequest.class)));
        }
    }
}
