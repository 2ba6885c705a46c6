package dev.hippity.benchmark;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.hippity.engine.address.MacAddress;
import dev.hippity.engine.isis.pdu.Lsp;
import dev.hippity.testbed.Appliance;
import dev.hippity.testbed.Feeder;
import dev.hippity.testbed.Host;
import dev.hippity.testbed.Testbed;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * How soon a monitor's webhook has the message of an incident, from the last LSP on the wire.
 */
public final class IncidentLatency {
    private record Post(long time, JsonNode body) {}

    private IncidentLatency() {}

    public static void main(String[] arguments) throws Exception {
        var network = Network.of("ring", arguments.length > 0 ? Integer.parseInt(arguments[0]) : 10_000);
        var posts = new LinkedBlockingQueue<Post>();
        try (var bed = new Testbed()) {
            Host host = bed.host("monitor");
            Host peer = bed.host("peer");
            bed.cable(host, "left", peer, "left");
            host.address("left", "192.0.1.1/30");
            MacAddress mac = peer.mac("left");
            Feeder feeder = bed.own(peer.call(() -> new Feeder("left", mac, Network.id(network.left()), "192.0.1.2")));
            HttpServer hook = host.call(() -> HttpServer.create(new InetSocketAddress("127.0.0.1", 9_000), 0));
            hook.createContext("/", exchange -> {
                posts.add(new Post(System.nanoTime(), JsonMapper.shared().readTree(exchange.getRequestBody())));
                exchange.sendResponseHeaders(204, -1);
                exchange.close();
            });
            hook.start();
            try {
                var monitor = new Appliance(host, """
                        routing: {net: %s, role: monitor, type: level2Only}
                        circuits: [{name: left, type: pointToPoint, isisHelloTimer: 1}]
                        webhooks: [{name: noc, url: "http://127.0.0.1:9000/", incidents: true}]
                        """.formatted(Contender.NET));
                monitor.launch(Contender.asAUserStartsIt(List.of()));
                monitor.awaitReady();
                Testbed.eventually(() -> assertThat(feeder.isUp()).isTrue());
                feeder.setRate(20_000);
                feeder.feed(network.lsps());
                Testbed.eventually(() -> assertThat(feeder.isAcknowledged()).isTrue());
                Thread.sleep(20_000);
                System.out.println("Messages while the database was learned: " + posts.size());
                for (int round = 1; round <= Integer.getInteger("rounds", 6); round++) {
                    int victim = round * network.size() / 17;
                    List<Integer> speakers = round % 2 == 1 ? network.kill(victim) : network.cut(victim, victim + 1);
                    measure(round, feeder, speakers.stream().map(network::next).toList(), monitor, posts);
                }
            } finally {
                hook.stop(0);
            }
        }
    }

    private static void measure(int round, Feeder feeder, List<Lsp> lsps, Appliance monitor, BlockingQueue<Post> posts)
            throws InterruptedException {
        posts.clear();
        feeder.feed(lsps);
        long sent = System.nanoTime();
        Post post = posts.poll(30, TimeUnit.SECONDS);
        JsonNode told = post.body.at("/incidents/0");
        System.out.printf(
                "%s: the message after %d ms, with %s prefixes lost",
                told.get("text").asString(), (post.time - sent) / 1_000_000, told.get("lostPrefixCount"));
        for (JsonNode now = told;
                now.get("movedCount").isNull()
                        && System.nanoTime() - sent < ofSeconds(150).toNanos();
                Thread.sleep(500)) {
            now = monitor.get("/networks/live/incidents/" + round);
        }
        System.out.printf(
                "; %s pairs moved, known after %d s%n",
                monitor.get("/networks/live/incidents/" + round).get("movedCount"),
                (System.nanoTime() - sent) / 1_000_000_000);
        Thread.sleep(6_000);
    }
}
