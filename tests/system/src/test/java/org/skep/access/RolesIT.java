package org.skep.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skep.ocmp.Entry.RENAME;
import static org.skep.wire.ReplyChecks.assertChallenged;
import static org.skep.wire.ReplyChecks.assertRefused;
import static org.skep.wire.TestNames.unique;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skep.harness.Http;
import org.skep.harness.ServerTest;
import org.skep.ocmp.Entry;
import org.skep.omp.TestOverlay;
import org.skep.vocabulary.Role;

/** What each role may do, and whose things are whose. */
class RolesIT extends ServerTest {

  @ParameterizedTest
  @CsvSource({
    "PEER,      200, 403, 403",
    "EDGE,      200, 403, 403",
    "PUBLISHER, 200, 200, 403",
    "VIEWER,    403, 403, 403",
    "ADMIN,     200, 200, 200"
  })
  void aRoleDecidesWhoJoinsPublishesAndChangesWhatOthersMade(
      Role role, int join, int publish, int change) {
    Http owner = user(unique("maker"), Role.PUBLISHER);
    TestOverlay overlay = TestOverlay.open(owner);
    String entry = Entry.dataStream().register(owner);
    overlay.join(owner, "origin").expect(200);
    Http caller = user(unique("caller"), role);

    for (String query : List.of(overlay.path(), overlay.peers(), overlay.peer("origin"), entry)) {
      caller.get(query).expect(200);
    }
    overlay.join(caller, "desk-1").expect(join);
    caller.post(TestOverlay.ALL, "{}").expect(publish);
    Entry.file().post(caller).expect(publish);
    caller.delete(overlay.peer("origin")).expect(change);
    overlay.update(caller, "{\"owner-id\": \"studio\", \"expires\": 9}").expect(change);
    caller.put(entry, RENAME).expect(change);
    caller.delete(entry).expect(change);
    caller.delete(overlay.path()).expect(change);
  }

  @Test
  void aPublisherChangesItsOwnFromAnywhere() {
    Http owner = user(unique("maker"), Role.PUBLISHER);
    TestOverlay overlay = TestOverlay.open(owner.from("127.0.1.1"));
    String entry = Entry.dataStream().register(owner.from("127.0.1.1"));
    Http travelling = owner.from("127.0.1.2");

    overlay.update(travelling, "{\"expires\": 9}").expect(200);
    travelling.put(entry, RENAME).expect(200);
    travelling.delete(entry).expect(200);
    travelling.delete(overlay.path()).expect(200);
  }

  @Test
  void anEntryCannotBeUpdatedUnderAnotherOwnerId() {
    Http owner = user(unique("maker"), Role.PUBLISHER);
    String entry = Entry.dataStream().register(owner);

    assertRefused(owner.put(entry, "{\"owner-id\": \"workshop\", \"title\": \"Renamed\"}"), 403);

    assertThat(owner.get(entry).at("/version").asInt()).isOne();
  }

  @Test
  void aUsersMembershipBelongsToTheUserAndNotToItsAddress() {
    TestOverlay overlay = TestOverlay.open(admin());
    Http member = user(unique("peer"), Role.PEER);
    overlay.join(member.from("127.0.1.1"), "desk-1").expect(200);

    assertChallenged(overlay.renew(anonymous().from("127.0.1.1"), "desk-1"));
    assertRefused(overlay.renew(user(unique("other"), Role.PEER).from("127.0.1.1"), "desk-1"), 403);
    overlay.renew(member.from("127.0.1.2"), "desk-1").expect(200);
    member.from("127.0.1.3").delete(overlay.peer("desk-1")).expect(200);
  }

  @Test
  void onAnOpenServerAnyonePublishesAndOwnsByAddress() {
    setting("skep.open", "true");
    Http owner = anonymous().from("127.0.1.1");
    Http stranger = anonymous().from("127.0.1.2");
    TestOverlay overlay = TestOverlay.open(owner);
    String entry = Entry.dataStream().with("overlay-id", overlay.id()).register(owner);

    assertChallenged(overlay.update(stranger, "{\"owner-id\": \"studio\"}"));
    assertChallenged(stranger.put(entry, RENAME));
    assertChallenged(stranger.delete(entry));
    assertChallenged(stranger.delete(overlay.path()));

    overlay.update(owner, "{\"expires\": 9}").expect(200);
    owner.put(entry, RENAME).expect(200);
    owner.delete(entry).expect(200);
    owner.delete(overlay.path()).expect(200);
  }

  @Test
  void anOpenServerDoesNotHandOverWhatAUserMade() {
    TestOverlay overlay = TestOverlay.open(admin());
    setting("skep.open", "true");

    assertChallenged(anonymous().delete(overlay.path()));
  }

  @Test
  void withoutAnonymousRolesEveryPeerMessageNeedsCredentials() {
    TestOverlay overlay = TestOverlay.open(admin());
    overlay.join(anonymous(), "desk-1").expect(200);
    setting("skep.anonymous-roles", "none");

    assertChallenged(overlay.join(anonymous(), "desk-2"));
    assertChallenged(overlay.renew(anonymous(), "desk-1"));
    assertChallenged(anonymous().get(overlay.peers()));
    assertChallenged(anonymous().get(overlay.peer("desk-1")));
    overlay.join(user(unique("peer"), Role.PEER), "desk-2").expect(200);
  }
}
