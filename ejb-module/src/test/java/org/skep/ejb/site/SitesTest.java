package org.skep.ejb.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.skep.ejb.ManualClock;
import org.skep.persistence.site.SiteMap;
import org.skep.vocabulary.SiteName;

class SitesTest {
  private static final SiteMap ONE = SiteMap.builder().site(new SiteName("HQ")).build();

  private final FakeLoader database = new FakeLoader();
  private final Sites sites = new Sites();
  private final ManualClock clock = new ManualClock();

  private static final class FakeLoader extends SiteLoader {
    volatile Supplier<Revision> answer = () -> new Revision(0, SiteMap.EMPTY);

    @Override
    public Revision latest(Revision known) {
      return answer.get();
    }
  }

  @BeforeEach
  void connect() {
    sites.loader = database;
    sites.ticker = clock;
  }

  @Test
  void seesAnotherNodesChangeAfterOneSecond() {
    sites.current();
    database.answer = () -> new SiteLoader.Revision(1, ONE);

    clock.advance(Duration.ofMillis(999));
    assertThat(sites.current()).isSameAs(SiteMap.EMPTY);

    clock.advance(Duration.ofMillis(1));
    assertThat(sites.current()).isSameAs(ONE);
  }

  @Test
  void seesItsOwnChangeAtOnce() {
    assertThat(sites.current()).isSameAs(SiteMap.EMPTY);

    commit();

    assertThat(sites.current()).isSameAs(ONE);
  }

  @Test
  void aReadThatBeganBeforeACommitDoesNotHideIt() {
    database.answer =
        () -> {
          commit();
          return new SiteLoader.Revision(0, SiteMap.EMPTY);
        };
    sites.current();

    assertThat(sites.current()).isSameAs(ONE);
  }

  @Test
  void aFailureIsNotRemembered() {
    IllegalStateException lost = new IllegalStateException("no database");
    database.answer =
        () -> {
          throw lost;
        };
    assertThatThrownBy(sites::current).hasCause(lost);

    database.answer = () -> new SiteLoader.Revision(1, ONE);

    assertThat(sites.current()).isSameAs(ONE);
  }

  @Test
  void onlyOneThreadAtATimeAsksTheDatabase() throws InterruptedException {
    CompletableFuture<SiteLoader.Revision> answer = new CompletableFuture<>();
    AtomicInteger asking = new AtomicInteger();
    database.answer =
        () -> {
          asking.incrementAndGet();
          return answer.join();
        };
    List<Thread> threads = Stream.generate(() -> new Thread(sites::current)).limit(4).toList();
    threads.forEach(Thread::start);
    while (threads.stream().anyMatch(it -> it.isAlive() && it.getState() != Thread.State.WAITING)) {
      Thread.sleep(1);
    }
    int atOnce = asking.get();
    answer.complete(new SiteLoader.Revision(1, ONE));

    assertThat(atOnce).isOne();
  }

  private void commit() {
    database.answer = () -> new SiteLoader.Revision(1, ONE);
    sites.changed(new Sites.Changed());
  }
}
