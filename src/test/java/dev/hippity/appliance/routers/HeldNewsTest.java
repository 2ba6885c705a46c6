package dev.hippity.appliance.routers;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hippity.engine.bgp.rib.RibListener;
import dev.hippity.engine.event.Event;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.update.FeedState;
import dev.hippity.engine.router.RouterObserver;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class HeldNewsTest {
    private final HeldNews news = new HeldNews();
    private final List<Object> heard = new ArrayList<>();
    private final RouterObserver listener = new RouterObserver() {
        @Override
        public void event(Event event) {
            heard.add(event);
        }

        @Override
        public void calculated(boolean spf, Duration took) {
            heard.add(took);
        }

        @Override
        public void feedChanged(Level level, FeedState state) {
            heard.add(state);
        }

        @Override
        public RibListener bgpLs() {
            return new RibListener() {
                @Override
                public void established(String peer) {
                    heard.add(peer);
                }
            };
        }
    };

    @Test
    void whatWasHeldComesFirstAndInOrder() {
        RibListener askedForEarly = news.bgpLs();
        news.feedChanged(Level.L2, FeedState.SYNCHRONISING);
        news.calculated(true, ofSeconds(1));

        news.passOnTo(listener);
        news.calculated(true, ofSeconds(2));
        askedForEarly.established("rr");

        assertThat(heard).containsExactly(FeedState.SYNCHRONISING, ofSeconds(1), ofSeconds(2), "rr");
    }

    @Test
    void pastTheLimitOnlyTheStateOfTheFeedIsKept() {
        for (int each = 0; each < HeldNews.MOST + 10; each++) {
            news.calculated(true, Duration.ZERO);
        }
        news.feedChanged(Level.L2, FeedState.SYNCHRONISED);

        news.passOnTo(listener);

        assertThat(heard).hasSize(HeldNews.MOST + 1).endsWith(FeedState.SYNCHRONISED);
    }
}
