package dev.hippity.appliance.security;

import dev.hippity.appliance.rest.Problem;
import dev.hippity.appliance.time.SteadyClock;
import dev.hippity.engine.attribute.Words;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.time.InstantSource;
import java.util.Optional;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpStatus;
import org.springframework.security.authorization.AuthorizationDecision;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.AnonymousAuthenticationFilter;
import org.springframework.security.web.header.writers.ReferrerPolicyHeaderWriter.ReferrerPolicy;
import org.springframework.security.web.servlet.util.matcher.PathPatternRequestMatcher;
import org.springframework.security.web.util.matcher.OrRequestMatcher;
import org.springframework.security.web.util.matcher.RequestMatcher;

/** The rules of access. */
@Configuration(proxyBeanMethods = false)
@EnableConfigurationProperties({SecuritySettings.class, OpenIdSettings.class})
class SecuritySetup {
    private static final String POLICY = "default-src 'self'; img-src 'self' data: blob:; worker-src 'self' blob:; "
            + "object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";
    private static final String SWAGGER_UI_POLICY = POLICY + "; style-src 'self' 'unsafe-inline'";

    @Bean
    SignIn signIn(Tokens tokens) {
        return new SignIn(tokens.admin(), InstantSource.system(), new SteadyClock());
    }

    @Bean
    SecurityFilterChain rules(HttpSecurity http, Credentials credentials, Refusals refusals, RouteRoles roles) {
        RequestMatcher guarded = new OrRequestMatcher(path("/api/**"), path("/actuator/**"));
        RequestMatcher health = path("/actuator/health/**");
        RequestMatcher swaggerUi = path("/swagger-ui/**");
        RequestMatcher open =
                request -> RouteRoles.reads(request) && (health.matches(request) || !guarded.matches(request));
        // No cookie stands for a caller, so there is nothing for another site to forge.
        return http.csrf(AbstractHttpConfigurer::disable)
                .logout(AbstractHttpConfigurer::disable)
                .requestCache(AbstractHttpConfigurer::disable)
                .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                .addFilterBefore(new BearerFilter(credentials, refusals, open), AnonymousAuthenticationFilter.class)
                .headers(headers -> headers.referrerPolicy(referrer -> referrer.policy(ReferrerPolicy.NO_REFERRER))
                        // Where a proxy ends TLS, the rule for its host and all below it is the proxy's to make.
                        .httpStrictTransportSecurity(strict -> strict.requestMatcher(
                                request -> request.getAttribute("jakarta.servlet.request.cipher_suite") != null))
                        .addHeaderWriter((request, response) -> response.setHeader(
                                "Content-Security-Policy", swaggerUi.matches(request) ? SWAGGER_UI_POLICY : POLICY)))
                .authorizeHttpRequests(rules -> rules.dispatcherTypeMatchers(DispatcherType.ERROR, DispatcherType.ASYNC)
                        .permitAll()
                        .requestMatchers(open)
                        .permitAll()
                        .anyRequest()
                        .access((authentication, asked) -> new AuthorizationDecision(
                                objection(asked.getRequest(), roles).isEmpty())))
                .exceptionHandling(failures -> failures.authenticationEntryPoint(
                                (request, response, failure) -> refusals.refuse(
                                        request,
                                        response,
                                        objection(request, roles).orElseThrow()))
                        .accessDeniedHandler((request, response, failure) -> refusals.refuse(
                                request, response, objection(request, roles).orElseThrow())))
                .build();
    }

    private static Optional<Problem> objection(HttpServletRequest request, RouteRoles roles) {
        Caller caller = Caller.find(request);
        if (caller == null) {
            return Optional.of(new Problem(HttpStatus.UNAUTHORIZED, "Send a token as Authorization: Bearer TOKEN"));
        }
        if (SessionController.OPENING.matches(request)) {
            Credentials.Kind kind = BearerFilter.kind(request);
            return kind == Credentials.Kind.SIGN_IN_CODE
                            || (kind == Credentials.Kind.TOKEN && caller.via() == Caller.Via.NAMED_TOKEN)
                    ? Optional.empty()
                    : Optional.of(
                            new Problem(HttpStatus.FORBIDDEN, "Only a sign-in code or a named token opens a session"));
        }
        Access needed = roles.needed(request);
        return caller.role().covers(needed)
                ? Optional.empty()
                : Optional.of(new Problem(
                        HttpStatus.FORBIDDEN,
                        "This takes the role " + Words.of(needed) + ", and the caller's is "
                                + Words.of(caller.role())));
    }

    private static RequestMatcher path(String pattern) {
        return PathPatternRequestMatcher.pathPattern(pattern);
    }
}
