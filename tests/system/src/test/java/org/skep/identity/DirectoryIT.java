package org.skep.identity;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.skep.wire.ReplyChecks.assertRefused;
import static org.skep.wire.ReplyChecks.texts;

import com.unboundid.ldap.listener.InMemoryDirectoryServer;
import com.unboundid.ldap.listener.InMemoryDirectoryServerConfig;
import com.unboundid.ldap.listener.InMemoryListenerConfig;
import com.unboundid.util.ssl.KeyStoreKeyManager;
import com.unboundid.util.ssl.SSLUtil;
import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skep.harness.Http;
import org.skep.harness.HttpReply;
import org.skep.harness.ServerTest;
import org.skep.vocabulary.Role;
import org.skep.wire.TestNames;

class DirectoryIT extends ServerTest {
  private static final String BASE = "dc=example,dc=org";

  private final String ada = TestNames.unique("ada");
  private final String bo = TestNames.unique("bo");
  private InMemoryDirectoryServer directory;
  private Certificate certificate;

  @BeforeEach
  void startDirectory(@TempDir Path folder) throws Exception {
    certificate = Certificate.forLoopback(folder);
    InetAddress loopback = InetAddress.getByName("127.0.0.1");
    SSLUtil tls =
        new SSLUtil(
            new KeyStoreKeyManager(
                certificate.store().toFile(), Certificate.PASSWORD.toCharArray(), "PKCS12", null),
            null);
    InMemoryDirectoryServerConfig config = new InMemoryDirectoryServerConfig(BASE);
    config.setSchema(null);
    config.addAdditionalBindCredentials("cn=skep", "searching");
    config.setListenerConfigs(
        InMemoryListenerConfig.createLDAPConfig("plain", loopback, 0, null),
        InMemoryListenerConfig.createLDAPSConfig(
            "tls", loopback, 0, tls.createSSLServerSocketFactory(), null));
    directory = new InMemoryDirectoryServer(config);
    directory.add("dn: " + BASE, "objectClass: domain");
    // One as OpenLDAP has it, and one as Active Directory does.
    directory.add("dn: uid=" + ada + "," + BASE, "uid: " + ada, "userPassword: hönig:1");
    directory.add("dn: cn=skep-publisher," + BASE, "member: uid=" + ada + "," + BASE);
    directory.add(
        "dn: cn=Bo B," + BASE,
        "sAMAccountName: " + bo,
        "userPassword: wax",
        "memberOf: CN=Hive Keepers," + BASE);
    directory.startListening();
    setting("skep.ldap.url", "ldap://127.0.0.1:" + directory.getListenPort("plain"));
    setting("skep.ldap.bind-dn", "cn=skep");
    setting("skep.ldap.bind-password", "searching");
    setting("skep.ldap.user-base", BASE);
  }

  @AfterEach
  void stopDirectory() {
    directory.shutDown(true);
  }

  @Test
  void groupsThatAreSearchedForGiveRoles() {
    setting("skep.ldap.group-base", BASE);

    HttpReply identity =
        as(ada.toUpperCase(Locale.ROOT), "hönig:1").get("/admin/whoami").expect(200);

    assertThat(identity.at("/name").asText()).isEqualTo(ada);
    assertThat(texts(identity.at("/roles"))).containsExactly("peer", "publisher");
    as(ada, "hönig:1").post("/overlay_networks", "{}").expect(200);
    as(bo, "wax").post("/overlay_networks", "{}").expect(403);
  }

  @Test
  void activeDirectoryGroupsGiveRolesAndAServiceClass() {
    setting("skep.groups.viewer", "auditors, hive keepers");
    setting("skep.groups.service-classes", "board, Hive Keepers");

    HttpReply identity = as("CORP\\" + bo, "wax").get("/admin/whoami").expect(200);

    assertThat(texts(identity.at("/roles"))).containsExactly("peer", "viewer");
    assertThat(identity.at("/service_class").intValue()).isEqualTo(2);
  }

  @Test
  void aClosedOverlayAdmitsAGroupUntilItIsTakenOffTheList() {
    String path =
        "/overlay_networks/"
            + admin()
                .post(
                    "/overlay_networks",
                    "{\"auth\": {\"closed\": \"YES\", \"user-id\": [\"group:hive keepers\"]}}")
                .at("/overlay_network_information/overlay_network_id")
                .asText();

    as(bo, "wax").post(path + "/peer", Map.of("peer_id", bo)).expect(200);
    as(ada, "hönig:1").post(path + "/peer", Map.of("peer_id", ada)).expect(403);
    user("group:hive keepers", Role.PEER)
        .post(path + "/peer", Map.of("peer_id", "group:hive keepers"))
        .expect(403);

    admin()
        .put(path, "{\"auth\": {\"closed\": \"YES\", \"user-id\": [\"group:drones\"]}}")
        .expect(200);
    assertThat(admin().get(path + "/peer").at("/peer_list/peers")).isEmpty();
  }

  @Test
  void aWrongEmptyOrWildcardLoginIsRefused() {
    as(bo, "tar").get("/admin/whoami").expect(401);
    as(bo, "").get("/admin/whoami").expect(401);
    as("bo*", "wax").get("/admin/whoami").expect(401);
  }

  @Test
  void repeatedFailuresAreSlowedEvenForTheRightPassword() {
    await()
        .atMost(Duration.ofMinutes(1))
        .pollDelay(Duration.ZERO)
        .until(() -> as(bo, "tar").get("/admin/whoami").status() == 429);

    await()
        .atMost(Duration.ofSeconds(30))
        .until(
            () ->
                as(bo, "tar").get("/admin/whoami").status() == 429
                    && as(bo, "wax").get("/admin/whoami").status() == 429);
    as(bo, "wax").from("127.0.6.1").get("/admin/whoami").expect(200);
  }

  @Test
  void withTheDirectoryDownItsUsersWaitAndTokensWork() {
    as(bo, "wax").get("/admin/whoami").expect(200);
    directory.shutDown(true);

    as(bo, "wax").get("/admin/whoami").expect(200);
    HttpReply away = as(ada, "hönig:1").get("/admin/whoami");
    assertRefused(away, 503, "directory");
    assertThat(away.header("Retry-After")).isPresent();
    admin().get("/admin/whoami").expect(200);
  }

  @Test
  void ldapsNeedsACertificateThatTheOperatorTrusts() {
    setting("skep.ldap.url", "ldaps://127.0.0.1:" + directory.getListenPort("tls"));
    as(bo, "wax").get("/admin/whoami").expect(503);

    setting("skep.tls.ca-file", certificate.pem().toString());
    as(bo, "wax").get("/admin/whoami").expect(200);
  }

  private Http as(String name, String password) {
    String pair = Base64.getEncoder().encodeToString((name + ":" + password).getBytes(UTF_8));
    return anonymous().header("Authorization", "Basic " + pair);
  }
}
