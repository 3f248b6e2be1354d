package org.skep.ocmp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skep.omp.TestOverlay.KEY_HEADER;
import static org.skep.wire.ReplyChecks.assertChallenged;
import static org.skep.wire.ReplyChecks.assertPlainBadRequest;
import static org.skep.wire.ReplyChecks.assertRefused;
import static org.skep.wire.TestNames.unique;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.skep.harness.Http;
import org.skep.harness.ServerTest;
import org.skep.omp.TestOverlay;
import org.skep.vocabulary.Role;

/** An entry is closed by its own auth or by its overlay, on every path that leads to it. */
class ClosedEntryIT extends ServerTest {
  private static final String KEY = "propolis";
  private static final String KEYED = "{\"auth\": {\"closed\": \"KEY\", \"key\": \"propolis\"}}";

  @Test
  void aKeyedEntryOpensToItsKeyInAHeaderAParameterOrTheBody() {
    String path = Entry.file().with(KEYED).register(admin());

    assertChallenged(anonymous().get(path));
    assertChallenged(anonymous().header(KEY_HEADER, "guess").get(path));
    anonymous().header(KEY_HEADER, KEY).get(path).expect(200);
    anonymous().get(path + "?auth-key=" + KEY).expect(200);
    anonymous().get(path, KEYED).expect(200);
  }

  @Test
  void aKeyedEntryNeedsAKey() {
    assertPlainBadRequest(
        Entry.file().with("{\"auth\": {\"closed\": \"KEY\"}}").post(admin()), "key");
  }

  @Test
  void theOwnerAndOperatorsReadAClosedEntryButNotItsKey() {
    Http owner = user(unique("maker"), Role.PUBLISHER);
    String path = Entry.file().with(KEYED).register(owner);

    for (Http caller : List.of(owner, admin(), user(unique("auditor"), Role.VIEWER))) {
      assertThat(caller.get(path).expect(200).text()).contains("KEY").doesNotContain(KEY);
    }
  }

  @Test
  void aClosedEntryIsLeftOutOfEveryList() {
    Entry entry = Entry.file().with(KEYED).with("owner-id", unique("maker"));
    entry.register(admin());
    String title = entry.text("title");

    for (String list :
        List.of(
            "/ixs",
            "/ixs/title/" + title,
            "/ixs/owner-id/" + entry.text("owner-id"),
            "/ixs/overlay-id/" + entry.text("overlay-id"))) {
      assertThat(anonymous().get(list).expect(200).text()).doesNotContain(title);
      assertThat(admin().get(list).text()).contains(title);
    }
  }

  @Test
  void aKeyCountsInASearchThatNamesOneOverlay() {
    Entry entry = Entry.file().with(KEYED);
    entry.register(admin());
    Http holder = anonymous().header(KEY_HEADER, KEY);

    assertThat(holder.get("/ixs/overlay-id/" + entry.text("overlay-id")).json()).hasSize(1);
    assertThat(holder.get("/ixs/title/" + entry.text("title")).expect(200).json()).isEmpty();
  }

  @Test
  void anUpdateWithoutAuthLeavesAnEntryClosed() {
    String path = Entry.dataStream().with(KEYED).register(admin());

    admin().put(path, Entry.RENAME).expect(200);

    assertChallenged(anonymous().get(path));
  }

  @Test
  void anEntryOfAListedOverlayIsForThoseListed() {
    String insider = unique("insider");
    String path = on(TestOverlay.listed(admin(), insider)).register(admin());

    user(insider, Role.PEER).get(path).expect(200);
    assertRefused(user(unique("outsider"), Role.PEER).get(path), 403);
    assertChallenged(anonymous().get(path));
  }

  @Test
  void anEntryClosesWithItsOverlayAndStaysClosedWhenThatIsTerminated() {
    TestOverlay overlay = TestOverlay.open(admin());
    Entry entry = on(overlay);
    String path = entry.register(admin());
    anonymous().get(path).expect(200);

    overlay.update(admin(), TestOverlay.keyedBy(KEY)).expect(200);
    assertChallenged(anonymous().get(path));
    anonymous().header(KEY_HEADER, KEY).get(path).expect(200);

    admin().delete(overlay.path()).expect(200);
    assertChallenged(anonymous().get(path));
    assertThat(anonymous().get("/ixs/title/" + entry.text("title")).expect(200).json()).isEmpty();
    admin().get(path).expect(200);
  }

  @Test
  void onlyItsOwnerOrAnAdminRegistersOnALocalOverlay() {
    Http owner = user(unique("maker"), Role.PUBLISHER);
    Http rival = user(unique("rival"), Role.PUBLISHER);
    TestOverlay overlay = TestOverlay.open(owner);
    String rivals = Entry.file().register(rival);

    assertRefused(on(overlay).post(rival), 403);
    assertPlainBadRequest(rival.put(rivals, on(overlay).body()), "overlay-id");
    on(overlay).post(owner).expect(200);
    on(overlay).post(admin()).expect(200);
  }

  @Test
  void anEntrysKeyGuardsTheJoinOfItsOpenOverlay() {
    TestOverlay overlay = TestOverlay.open(admin());
    on(overlay).with(KEYED).register(admin());

    assertChallenged(overlay.join(anonymous(), "keyless"));
    assertChallenged(overlay.joinWithKey(anonymous(), "guesser", "guess"));
    overlay.joinWithKey(anonymous(), "holder", KEY).expect(200);
    overlay.renew(anonymous(), "holder").expect(200);
  }

  private static Entry on(TestOverlay overlay) {
    return Entry.file().with("overlay-id", overlay.id());
  }
}
