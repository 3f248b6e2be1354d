package org.skep.ejb.settings;

import static org.skep.ejb.settings.Parsers.NONE;
import static org.skep.ejb.settings.Parsers.list;
import static org.skep.ejb.settings.Parsers.optional;
import static org.skep.ejb.settings.Parsers.seconds;
import static org.skep.ejb.settings.Setting.define;

import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.skep.persistence.access.GroupName;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.Secret;

/** The settings for an organisation's directory and identity provider. */
public final class IdentitySettings {
  public static final Setting<List<URI>> LDAP_URLS =
      define("ldap.url", NONE, list(Parsers.url("ldap", "ldaps")));
  public static final Setting<Optional<String>> LDAP_BIND_DN = text("ldap.bind-dn");
  public static final Setting<Optional<Secret>> LDAP_BIND_PASSWORD =
      define("ldap.bind-password", NONE, optional(Secret::new));
  public static final Setting<Optional<String>> LDAP_USER_BASE = text("ldap.user-base");
  public static final Setting<String> LDAP_USER_FILTER =
      define(
          "ldap.user-filter",
          "(|(uid={0})(sAMAccountName={0})(userPrincipalName={0}))",
          Parsers::filter);
  public static final Setting<List<String>> LDAP_NAME_ATTRIBUTES =
      define("ldap.name-attributes", "sAMAccountName,uid", list(Function.identity()));
  public static final Setting<Optional<String>> LDAP_GROUP_BASE = text("ldap.group-base");
  public static final Setting<String> LDAP_GROUP_FILTER =
      define("ldap.group-filter", "(|(member={0})(uniqueMember={0}))", Parsers::filter);
  public static final Setting<Duration> LDAP_CACHE = define("ldap.cache", "60", seconds(0, 3_600));

  public static final Setting<Optional<String>> JWT_ISSUER =
      new Setting<>("mp.jwt.verify.issuer", NONE, optional(Function.identity()));
  public static final Setting<Optional<URI>> JWT_KEYS =
      new Setting<>(
          "mp.jwt.verify.publickey.location", NONE, optional(Parsers.url("https", "http", "file")));
  public static final Setting<List<String>> JWT_AUDIENCES =
      new Setting<>("mp.jwt.verify.audiences", "skep", list(Function.identity()));
  public static final Setting<String> JWT_GROUPS_CLAIM =
      define("oidc.groups-claim", "groups", Function.identity());

  public static final Setting<Optional<String>> OIDC_CLIENT = text("oidc.client-id");
  public static final Setting<Optional<Secret>> OIDC_SECRET =
      define("oidc.client-secret", NONE, optional(Secret::new));
  public static final Setting<List<String>> OIDC_SCOPES =
      define("oidc.scopes", "openid,profile", list(Function.identity()));
  public static final Setting<Duration> SESSION_LIFETIME =
      define("console.session", "28800", seconds(1, 2_592_000));

  public static final Setting<List<Role>> USER_ROLES =
      define("user-roles", "peer", list(Parsers::role));
  public static final Setting<List<GroupName>> PEER_GROUPS = groups(Role.PEER);
  public static final Setting<List<GroupName>> PUBLISHER_GROUPS = groups(Role.PUBLISHER);
  public static final Setting<List<GroupName>> EDGE_GROUPS = groups(Role.EDGE);
  public static final Setting<List<GroupName>> VIEWER_GROUPS = groups(Role.VIEWER);
  public static final Setting<List<GroupName>> ADMIN_GROUPS = groups(Role.ADMIN);

  /** The first group is class 1, the second class 2, and so on. */
  public static final Setting<List<GroupName>> CLASS_GROUPS =
      define("groups.service-classes", NONE, Parsers::groups);

  private IdentitySettings() {}

  public static Setting<List<GroupName>> groupsWith(Role role) {
    return switch (role) {
      case PEER -> PEER_GROUPS;
      case PUBLISHER -> PUBLISHER_GROUPS;
      case EDGE -> EDGE_GROUPS;
      case VIEWER -> VIEWER_GROUPS;
      case ADMIN -> ADMIN_GROUPS;
    };
  }

  private static Setting<List<GroupName>> groups(Role role) {
    return define("groups." + role, "skep-" + role, Parsers::groups);
  }

  private static Setting<Optional<String>> text(String name) {
    return define(name, NONE, optional(Function.identity()));
  }
}
