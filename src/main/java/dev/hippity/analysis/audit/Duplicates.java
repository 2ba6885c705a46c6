package dev.hippity.analysis.audit;

import dev.hippity.analysis.model.Network;
import dev.hippity.analysis.model.Router;
import dev.hippity.engine.address.IpPrefix;
import dev.hippity.engine.address.SystemId;
import dev.hippity.engine.isis.pdu.LspContent;
import dev.hippity.engine.isis.tlv.Neighbour;
import dev.hippity.engine.isis.tlv.PrefixSubTlv;
import dev.hippity.engine.isis.tlv.Reach;
import dev.hippity.engine.isis.tlv.SrMpls;
import dev.hippity.engine.isis.tlv.TlvType;
import dev.hippity.engine.isis.tlv.TypedTlv;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Findings about what should be unique. */
final class Duplicates {
    private Duplicates() {}

    static void find(Findings findings, Set<SystemId> contested) {
        findSystemIds(findings, contested);
        findHostnames(findings);
        findAddresses(findings);
    }

    private static void findSystemIds(Findings findings, Set<SystemId> contested) {
        Network network = findings.network();
        for (int index = 0; index < network.routers().size(); index++) {
            Router router = network.routers().get(index);
            boolean twoFaces = router.hostnames().size() > 1 && !isBeingRenamed(network, router);
            if (twoFaces || contested.contains(router.system())) {
                String sign = twoFaces
                        ? "its LSPs have the hostnames " + String.join(" and ", router.hostnames())
                        : "the LSP of " + router.name() + " keeps being replaced by another's";
                String text = "Two routers seem to use " + router.system() + ": " + sign + ".";
                findings.add(FindingKind.DUPLICATE_SYSTEM_ID, text, List.of(index), List.of());
            }
        }
    }

    /** A router tells its two levels of a new name one after the other; they still share an address or a neighbour. */
    private static boolean isBeingRenamed(Network network, Router router) {
        List<Set<Object>> byLevel = router.levels().stream()
                .map(level -> network.lsps(router).stream()
                        .filter(lsp -> lsp.level() == level)
                        .map(LspContent::of)
                        .<Object>flatMap(content -> Stream.concat(
                                content.neighbours().stream().map(Neighbour::node),
                                content.reaches().stream()
                                        .map(Reach::destination)
                                        .filter(IpPrefix.class::isInstance)))
                        .collect(Collectors.toSet()))
                .toList();
        return byLevel.size() == 2 && !Collections.disjoint(byLevel.get(0), byLevel.get(1));
    }

    /** By their octets, since all that is not UTF-8 is shown alike. */
    private static void findHostnames(Findings findings) {
        Network network = findings.network();
        findings.routers(router -> network.routers().get(router).hostname() != null).stream()
                .collect(Collectors.groupingBy(
                        router -> network.routers().get(router).name().toLowerCase(Locale.ROOT),
                        TreeMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .filter(alike -> alike.size() > 1)
                .flatMap(alike -> alike.stream()
                        .collect(Collectors.groupingBy(
                                router ->
                                        unshownOctets(network, network.routers().get(router)),
                                TreeMap::new,
                                Collectors.toList()))
                        .values()
                        .stream())
                .filter(routers -> routers.size() > 1)
                .forEach(routers -> findings.add(
                        FindingKind.DUPLICATE_HOSTNAME,
                        routers.size() + " routers have the hostname " + findings.names(routers.subList(0, 1)) + ".",
                        routers,
                        List.of()));
    }

    private static String unshownOctets(Network network, Router router) {
        return router.name().indexOf('\ufffd') < 0
                ? ""
                : network.lsps(router).stream()
                        .flatMap(lsp -> lsp.tlvs().stream())
                        .filter(tlv -> tlv.type() == TlvType.HOSTNAME)
                        .findFirst()
                        .map(tlv -> tlv.value().toString())
                        .orElse("");
    }

    private static void findAddresses(Findings findings) {
        Network network = findings.network();
        var own = new OwnHosts(network);
        var byAddress = new TreeMap<IpPrefix, Set<Integer>>();
        for (int index : findings.routers(any -> true)) {
            for (IpPrefix host : own.of(network.routers().get(index))) {
                byAddress.computeIfAbsent(host, key -> new TreeSet<>()).add(index);
            }
        }
        byAddress.forEach((host, routers) -> {
            if (routers.size() > 1 && !isAnycast(network, host, routers)) {
                String text = "The address " + host.address() + " belongs to " + findings.names(routers) + ".";
                findings.add(FindingKind.DUPLICATE_ADDRESS, text, routers, List.of());
            }
        });
    }

    /** Whether it is only passed on (RFC 7794 §2.1), or shared on purpose: by a flag (RFC 9352 §6), or a SID that is no node's. */
    private static boolean isAnycast(Network network, IpPrefix host, Set<Integer> routers) {
        List<List<PrefixSubTlv>> said = routers.stream()
                .map(router ->
                        network.prefixAttributes(network.routers().get(router)).getOrDefault(host, List.of()))
                .toList();
        int passedOn = PrefixSubTlv.AttributeFlags.READVERTISED | PrefixSubTlv.AttributeFlags.EXTERNAL;
        List<List<PrefixSubTlv>> owners = said.stream()
                .filter(each -> !hasFlag(each, passedOn)
                        && !hasSid(each, sid -> (sid.flags() & SrMpls.PrefixSid.READVERTISED) != 0))
                .toList();
        return owners.size() <= 1
                || owners.stream()
                        .allMatch(each -> hasFlag(each, PrefixSubTlv.AttributeFlags.ANYCAST)
                                || hasSid(each, sid -> (sid.flags() & SrMpls.PrefixSid.NODE) == 0));
    }

    private static boolean hasFlag(List<PrefixSubTlv> subTlvs, int anyOf) {
        return TypedTlv.all(subTlvs, PrefixSubTlv.AttributeFlags.class).stream()
                .anyMatch(each -> (each.flags() & anyOf) != 0);
    }

    private static boolean hasSid(List<PrefixSubTlv> subTlvs, Predicate<SrMpls.PrefixSid> test) {
        return TypedTlv.all(subTlvs, SrMpls.PrefixSid.class).stream().anyMatch(test);
    }
}
