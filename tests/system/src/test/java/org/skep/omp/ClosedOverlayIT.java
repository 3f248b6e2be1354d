package org.skep.omp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skep.omp.TestOverlay.ALL;
import static org.skep.omp.TestOverlay.INFO;
import static org.skep.omp.TestOverlay.KEY_HEADER;
import static org.skep.wire.ReplyChecks.assertChallenged;
import static org.skep.wire.ReplyChecks.assertRefused;
import static org.skep.wire.ReplyChecks.texts;
import static org.skep.wire.TestNames.unique;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.skep.harness.Http;
import org.skep.harness.HttpReply;
import org.skep.harness.ServerTest;
import org.skep.vocabulary.Role;
import org.skep.wire.Race;

/** Who gets into, and sees into, an overlay with a list of users or a key. */
class ClosedOverlayIT extends ServerTest {
  private static final String KEY = "heather-honey";

  private final String insider = unique("insider");
  private final String outsider = unique("outsider");

  @Test
  void aListedOverlayAdmitsAListedUserUnderItsOwnName() {
    TestOverlay overlay = TestOverlay.listed(admin(), insider);
    Http known = user(outsider, Role.PEER);

    assertChallenged(overlay.join(anonymous(), insider));
    assertRefused(overlay.join(known, insider), 403);
    assertRefused(overlay.join(known, outsider), 403);
    overlay.join(user(insider, Role.PEER), insider).expect(200);

    assertThat(overlay.members(admin())).containsExactly(insider);
  }

  @Test
  void anOpenServerTakesAListedIdOnTrust() {
    TestOverlay overlay = TestOverlay.listed(admin(), insider);
    setting("skep.open", "true");

    overlay.join(anonymous(), insider).expect(200);
    assertChallenged(overlay.join(anonymous(), outsider));
  }

  @Test
  void ownersAndAdminsJoinOnTheSameTermsAsEveryone() {
    Http owner = user(unique("maker"), Role.PUBLISHER);

    for (Http caller : List.of(owner, admin())) {
      assertRefused(TestOverlay.listed(owner, insider).join(caller, "desk-1"), 403);
      assertChallenged(TestOverlay.keyed(owner, KEY).join(caller, "desk-1"));
    }
  }

  @Test
  void onlyTheOwnerAndOperatorsSeeTheListOfUsers() {
    Http owner = user(unique("maker"), Role.PUBLISHER);
    Http member = user(insider, Role.PEER);
    TestOverlay overlay = TestOverlay.listed(owner, insider, "colleague");

    assertThat(overlay.join(member, insider).expect(200).text()).doesNotContain("colleague");
    assertThat(member.get(overlay.path()).expect(200).text()).doesNotContain("colleague");
    assertThat(anonymous().get(overlay.path()).text()).doesNotContain("colleague", insider);
    for (Http caller : List.of(owner, admin(), user(unique("auditor"), Role.VIEWER))) {
      assertThat(texts(caller.get(overlay.path()).at(INFO + "/auth/user-id")))
          .containsExactlyInAnyOrder(insider, "colleague");
    }
  }

  @Test
  void aKeyedOverlayAdmitsWhoeverHasTheKey() {
    TestOverlay overlay = TestOverlay.keyed(admin(), KEY);

    assertChallenged(overlay.join(anonymous(), "desk-1"));
    assertChallenged(overlay.joinWithKey(anonymous(), "desk-1", "guess"));
    assertChallenged(overlay.joinWithKey(user(outsider, Role.PEER), "desk-1", "guess"));
    overlay.joinWithKey(anonymous(), "desk-1", KEY).expect(200);
  }

  @Test
  void aKeyedOverlayNeedsAKey() {
    assertRefused(admin().post(ALL, "{\"auth\": {\"closed\": \"AUTH\"}}"), 400, "auth-key");
  }

  @Test
  void aRenewalNeedsNoKeyButAWrongOneIsRefused() {
    TestOverlay overlay = TestOverlay.keyed(admin(), KEY);
    overlay.joinWithKey(anonymous(), "desk-1", KEY).expect(200);
    String renewal =
        """
        {"peer_information": {"peer_id": "desk-1"}, "auth_info": {"auth-key": "%s"}}""";

    overlay.renew(anonymous(), "desk-1").expect(200);
    anonymous().put(overlay.peer("desk-1"), renewal.formatted(KEY)).expect(200);
    assertChallenged(anonymous().put(overlay.peer("desk-1"), renewal.formatted("guess")));
  }

  @Test
  void noQueryShowsTheKey() {
    TestOverlay overlay = TestOverlay.keyed(admin(), KEY);

    assertThat(admin().get(overlay.path()).expect(200).text()).contains("AUTH").doesNotContain(KEY);
  }

  @Test
  void peersAreShownToMembersTheOwnerAndOperatorsOnly() {
    Http owner = user(unique("maker"), Role.PUBLISHER);
    Http member = anonymous().from("127.0.1.1");
    Http stranger = anonymous().from("127.0.1.2");
    Http known = user(outsider, Role.PEER);
    Http auditor = user(unique("auditor"), Role.VIEWER);
    TestOverlay overlay = TestOverlay.keyed(owner, KEY);
    overlay.joinWithKey(member, "desk-1", KEY).expect(200);

    for (String query : List.of(overlay.peers(), overlay.peer("desk-1"))) {
      assertChallenged(stranger.get(query));
      assertThat(known.get(query).status()).isIn(401, 403);
      for (Http caller : List.of(member, owner, admin(), auditor)) {
        assertThat(caller.get(query).expect(200).text()).contains("desk-1");
      }
    }
    assertChallenged(stranger.get(overlay.peer("ghost")));
    assertThat(stranger.get(overlay.path()).text()).doesNotContain("desk-1");
  }

  @Test
  void theKeyAloneShowsNoPeersWithoutAJoin() {
    TestOverlay overlay = TestOverlay.keyed(admin(), KEY);

    assertChallenged(anonymous().header(KEY_HEADER, KEY).get(overlay.peers()));
  }

  @Test
  void closingAnOverlayEvictsThoseItDoesNotList() {
    TestOverlay overlay = TestOverlay.open(admin());
    overlay.join(user(insider, Role.PEER), insider).expect(200);
    overlay.join(user(outsider, Role.PEER), outsider).expect(200);
    overlay.join(anonymous(), "claimed").expect(200);

    overlay.update(admin(), TestOverlay.listing(insider, "claimed")).expect(200);

    assertThat(overlay.members(admin())).containsExactly(insider);
  }

  @Test
  void aNewKeyEvictsThoseWhoCameWithTheOldOne() {
    TestOverlay overlay = TestOverlay.keyed(admin(), KEY);
    overlay.joinWithKey(anonymous(), "desk-1", KEY).expect(200);

    overlay.update(admin(), TestOverlay.keyedBy("clover")).expect(200);

    assertThat(overlay.members(admin())).isEmpty();
    assertChallenged(overlay.joinWithKey(anonymous(), "desk-1", KEY));
    overlay.joinWithKey(anonymous(), "desk-1", "clover").expect(200);
  }

  @Test
  void anUpdateThatRepeatsTheKeyOrLeavesItOutEvictsNobodyAndOpensNothing() {
    TestOverlay overlay = TestOverlay.keyed(admin(), KEY);
    overlay.joinWithKey(anonymous(), "desk-1", KEY).expect(200);

    overlay.update(admin(), TestOverlay.keyedBy(KEY)).expect(200);
    overlay.update(admin(), "{\"expires\": 200}").expect(200);

    assertThat(overlay.members(admin())).containsExactly("desk-1");
    assertChallenged(overlay.join(anonymous(), "desk-2"));
  }

  @Test
  void noJoinThatRacesTheClosingStaysInside() {
    TestOverlay overlay = TestOverlay.open(admin());

    List<HttpReply> replies =
        Race.of(
            8,
            n ->
                n == 0
                    ? overlay.update(admin(), TestOverlay.keyedBy(KEY))
                    : overlay.join(anonymous(), "desk-" + n));

    replies.get(0).expect(200);
    assertThat(replies).extracting(HttpReply::status).isSubsetOf(200, 401);
    assertThat(overlay.members(admin())).isEmpty();
  }

  @Test
  void anOverlayCanBeOpenedAgain() {
    TestOverlay overlay = TestOverlay.keyed(admin(), KEY);

    overlay.update(admin(), "{\"auth\": {\"closed\": \"NO\"}}").expect(200);

    overlay.join(anonymous(), "desk-1").expect(200);
  }
}
