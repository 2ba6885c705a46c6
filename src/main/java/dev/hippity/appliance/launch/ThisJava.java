package dev.hippity.appliance.launch;

import com.sun.management.HotSpotDiagnosticMXBean;
import com.sun.management.VMOption;
import java.lang.management.ManagementFactory;
import java.util.Optional;
import javax.management.JMException;
import javax.management.ObjectName;
import org.slf4j.LoggerFactory;

/** The options and commands of the running HotSpot. Another Java has none, and is left as it is. */
final class ThisJava {
    private ThisJava() {}

    /** Whether it has this option, and nobody has set it. */
    static boolean isUnset(String option) {
        return find(option)
                .filter(found -> found.getOrigin() == VMOption.Origin.DEFAULT)
                .isPresent();
    }

    static boolean has(String option, String value) {
        return find(option).filter(found -> found.getValue().equals(value)).isPresent();
    }

    static void set(String option, long value) {
        options().setVMOption(option, Long.toString(value));
    }

    /** One of jcmd's, by its name in JMX. */
    static void command(String name, String... arguments) {
        try {
            ManagementFactory.getPlatformMBeanServer()
                    .invoke(
                            new ObjectName("com.sun.management:type=DiagnosticCommand"),
                            name,
                            arguments.length == 0 ? null : new Object[] {arguments},
                            arguments.length == 0 ? null : new String[] {String[].class.getName()});
        } catch (JMException anotherJava) {
            LoggerFactory.getLogger(ThisJava.class).debug("This Java has no command {}", name);
        }
    }

    private static Optional<VMOption> find(String option) {
        try {
            return Optional.of(options().getVMOption(option));
        } catch (IllegalArgumentException anotherJava) {
            return Optional.empty();
        }
    }

    private static HotSpotDiagnosticMXBean options() {
        return ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
    }
}
