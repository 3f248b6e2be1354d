package org.skep.ejb.identity;

import com.unboundid.ldap.sdk.DN;
import com.unboundid.ldap.sdk.Filter;
import com.unboundid.ldap.sdk.LDAPConnection;
import com.unboundid.ldap.sdk.LDAPConnectionOptions;
import com.unboundid.ldap.sdk.LDAPException;
import com.unboundid.ldap.sdk.LDAPURL;
import com.unboundid.ldap.sdk.ResultCode;
import com.unboundid.ldap.sdk.SearchResultEntry;
import com.unboundid.ldap.sdk.SearchScope;
import com.unboundid.util.ssl.HostNameSSLSocketVerifier;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.net.URI;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.logging.Logger;
import java.util.stream.Stream;
import javax.net.SocketFactory;
import org.skep.ejb.settings.IdentitySettings;
import org.skep.ejb.settings.Settings;
import org.skep.ejb.settings.Trust;
import org.skep.persistence.access.GroupName;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.Text;
import org.skep.vocabulary.UserName;

/** Checks a name and a password against LDAP or Active Directory: search, bind, then groups. */
@ApplicationScoped
public class Directory {
  private static final int TIMEOUT_MILLIS = 3_000;
  private static final String MEMBER_OF = "memberOf";
  private static final Logger LOG = Logger.getLogger(Directory.class.getName());

  @Inject Settings settings;
  @Inject Trust trust;

  public boolean isConfigured() {
    return !settings.get(IdentitySettings.LDAP_URLS).isEmpty();
  }

  /**
   * Returns empty for a wrong name or password. The servers are tried in order until one answers.
   */
  Optional<Person> authenticate(String name, Secret password) {
    for (URI url : settings.get(IdentitySettings.LDAP_URLS)) {
      try (LDAPConnection connection = connect(new LDAPURL(url.toString()))) {
        return authenticate(connection, name, password);
      } catch (LDAPException | IOException | GeneralSecurityException e) {
        LOG.warning(
            () ->
                "The directory at "
                    + url
                    + " failed: "
                    + Text.printable(String.valueOf(e.getMessage())));
      }
    }
    throw new Refusal(Refusal.Kind.UNAVAILABLE, "the directory is not available; try again soon");
  }

  private Optional<Person> authenticate(LDAPConnection connection, String name, Secret password)
      throws LDAPException {
    Optional<String> searcher = settings.get(IdentitySettings.LDAP_BIND_DN);
    if (searcher.isPresent()) {
      connection.bind(
          searcher.get(),
          settings.get(IdentitySettings.LDAP_BIND_PASSWORD).map(Secret::value).orElse(""));
    }
    List<String> nameAttributes = settings.get(IdentitySettings.LDAP_NAME_ATTRIBUTES);
    // Windows users type DOMAIN\name.
    String login = name.substring(name.indexOf('\\') + 1);
    List<SearchResultEntry> found =
        connection
            .search(
                settings.get(IdentitySettings.LDAP_USER_BASE).orElse(""),
                SearchScope.SUB,
                filter(settings.get(IdentitySettings.LDAP_USER_FILTER), login),
                Stream.concat(nameAttributes.stream(), Stream.of(MEMBER_OF)).toArray(String[]::new))
            .getSearchEntries();
    if (found.size() != 1) {
      return Optional.empty();
    }
    SearchResultEntry user = found.get(0);
    Set<GroupName> groups = groupsOf(connection, user);
    if (!accepts(connection, user.getDN(), password)) {
      return Optional.empty();
    }
    // The user is named as the directory spells it, so that "Ada" and "ada@corp" own the same
    // things.
    String own =
        nameAttributes.stream()
            .map(user::getAttributeValue)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(login);
    return Optional.of(new Person(new UserName(own), groups));
  }

  private Set<GroupName> groupsOf(LDAPConnection connection, SearchResultEntry user)
      throws LDAPException {
    Optional<String> base = settings.get(IdentitySettings.LDAP_GROUP_BASE);
    List<String> names = new ArrayList<>();
    if (base.isPresent()) {
      String filter = filter(settings.get(IdentitySettings.LDAP_GROUP_FILTER), user.getDN());
      connection
          .search(base.get(), SearchScope.SUB, filter, "1.1")
          .getSearchEntries()
          .forEach(g -> names.add(g.getDN()));
    } else if (user.hasAttribute(MEMBER_OF)) {
      names.addAll(List.of(user.getAttributeValues(MEMBER_OF)));
    }
    Set<GroupName> groups = new HashSet<>();
    for (String name : names) {
      groups.add(new GroupName(new DN(name).getRDN().getAttributeValues()[0]));
    }
    return groups;
  }

  private static boolean accepts(LDAPConnection connection, String user, Secret password)
      throws LDAPException {
    try {
      connection.bind(user, password.value());
      return true;
    } catch (LDAPException e) {
      if (e.getResultCode().equals(ResultCode.INVALID_CREDENTIALS)) {
        return false;
      }
      throw e;
    }
  }

  private LDAPConnection connect(LDAPURL url)
      throws LDAPException, IOException, GeneralSecurityException {
    LDAPConnectionOptions options = new LDAPConnectionOptions();
    options.setConnectTimeoutMillis(TIMEOUT_MILLIS);
    options.setResponseTimeoutMillis(TIMEOUT_MILLIS);
    options.setUseSynchronousMode(true);
    options.setSSLSocketVerifier(new HostNameSSLSocketVerifier(true));
    SocketFactory sockets =
        url.getScheme().equals("ldaps")
            ? trust.context().getSocketFactory()
            : SocketFactory.getDefault();
    return new LDAPConnection(sockets, options, url.getHost(), url.getPort());
  }

  private static String filter(String pattern, String value) {
    return pattern.replace("{0}", Filter.encodeValue(value));
  }
}
