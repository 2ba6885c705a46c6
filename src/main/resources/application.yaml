server:
  address: 127.0.0.1
  port: 8080
  tomcat:
    connection-timeout: 20s # also how long a reader may stall
    max-connections: 1024 # each has buffers in the heap
    max-swallow-size: 80MB # a caller who is refused in mid-upload still gets to read why

spring:
  application.name: hippity
  main:
    banner-mode: "off"
    log-startup-info: false
  lifecycle.timeout-per-shutdown-phase: 5s
  # Nothing uses these, and each lengthens the start.
  autoconfigure.exclude:
    - org.springframework.boot.actuate.autoconfigure.endpoint.jackson.Jackson2EndpointAutoConfiguration
    - org.springframework.boot.autoconfigure.aop.AopAutoConfiguration
    - org.springframework.boot.autoconfigure.task.TaskSchedulingAutoConfiguration
    - org.springframework.boot.jdbc.autoconfigure.DataSourceInitializationAutoConfiguration
    - org.springframework.boot.jdbc.autoconfigure.JdbcClientAutoConfiguration
    - org.springframework.boot.micrometer.observation.autoconfigure.ScheduledTasksObservationAutoConfiguration
    - org.springframework.boot.persistence.autoconfigure.PersistenceExceptionTranslationAutoConfiguration
    - org.springframework.boot.transaction.autoconfigure.TransactionAutoConfiguration
    - org.springframework.boot.security.autoconfigure.UserDetailsServiceAutoConfiguration
  datasource.hikari:
    connection-timeout: 5000
    validation-timeout: 2000
    minimum-idle: 1
  # A body is never a form.
  mvc.formcontent.filter.enabled: false
  servlet.multipart.enabled: false
  jackson:
    deserialization.fail-on-unknown-properties: true
    factory.constraints.read:
      max-document-length: 8388608
      max-nesting-depth: 32

management:
  endpoints.web:
    exposure.include: health,prometheus
    discovery.enabled: false
  health.defaults.enabled: false
  # These have names or help texts that promtool objects to.
  observations.enable:
    all: false
  metrics.enable:
    tomcat: false
    "[jvm.compilation]": false
    "[process.cpu.time]": false
    "[system.cpu.count]": false
  endpoint.health:
    show-details: always
    status.order: down,out-of-service,degraded,up,unknown
    group:
      liveness.include: livenessState,loop
      readiness.include: readinessState,loop

springdoc:
  default-produces-media-type: application/json
  override-with-generic-response: false
  writer-with-order-by-keys: true
  swagger-ui.disable-swagger-default-url: true

logging:
  pattern.console: "%d{yyyy-MM-dd'T'HH:mm:ss.SSSX,UTC} %-5level %msg%n%ex"
  level:
    root: warn
    dev.hippity: info
    # The store says once, in plain words, what these would repeat with every try.
    com.zaxxer.hikari: error
    org.flywaydb: "off"
    org.springdoc: error
    # It would repeat a failure of the start, in Spring's words.
    org.springframework.boot.tomcat.servlet.DeferredServletContainerInitializers: "off"
    org.springframework.boot.web.server.servlet.context: error
    org.springframework.transaction: "off"
    org.springframework.web: error
