package org.skep.ejb.identity;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.net.URI;
import java.time.Clock;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jose4j.jwa.AlgorithmConstraints;
import org.jose4j.jwt.JwtClaims;
import org.jose4j.jwt.MalformedClaimException;
import org.jose4j.jwt.NumericDate;
import org.jose4j.jwt.consumer.ErrorCodes;
import org.jose4j.jwt.consumer.InvalidJwtException;
import org.jose4j.jwt.consumer.JwtConsumerBuilder;
import org.jose4j.keys.resolvers.JwksVerificationKeyResolver;
import org.skep.ejb.settings.IdentitySettings;
import org.skep.ejb.settings.Settings;
import org.skep.persistence.access.GroupName;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.UserName;

/**
 * Checks a provider's token by the rules and the settings of MicroProfile JWT. Payara's own
 * mechanism is not used: it takes every bearer token for a JWT, and reads its settings only once.
 */
@ApplicationScoped
public class ProviderTokens {
  private static final int CLOCK_SKEW_SECONDS = 30;
  private static final Pattern JWT = Pattern.compile("[\\w-]+\\.[\\w-]+\\.[\\w-]*");
  private static final String[] ALGORITHMS = {
    "RS256", "RS384", "RS512", "PS256", "PS384", "PS512", "ES256", "ES384", "ES512", "EdDSA"
  };

  @Inject Settings settings;
  @Inject ProviderKeys keys;
  @Inject Clock clock;

  public static boolean isOne(Secret token) {
    return JWT.matcher(token.value()).matches();
  }

  public Person verify(Secret token) {
    return personIn(claims(token, settings.get(IdentitySettings.JWT_AUDIENCES)));
  }

  JwtClaims claims(Secret token, List<String> audiences) {
    Optional<String> issuer = settings.get(IdentitySettings.JWT_ISSUER);
    Optional<URI> location = settings.get(IdentitySettings.JWT_KEYS);
    if (issuer.isEmpty() || location.isEmpty() || audiences.isEmpty()) {
      throw refused("is a JWT, and this server has no identity provider");
    }
    try {
      String keyId =
          new JwtConsumerBuilder()
              .setSkipAllValidators()
              .setDisableRequireSignature()
              .setSkipSignatureVerification()
              .build()
              .process(token.value())
              .getJoseObjects()
              .get(0)
              .getKeyIdHeaderValue();
      JwksVerificationKeyResolver resolver =
          new JwksVerificationKeyResolver(keys.including(location.get(), keyId));
      resolver.setDisambiguateWithVerifySignature(true);
      return new JwtConsumerBuilder()
          .setVerificationKeyResolver(resolver)
          .setJwsAlgorithmConstraints(AlgorithmConstraints.ConstraintType.PERMIT, ALGORITHMS)
          .setExpectedIssuer(issuer.get())
          .setExpectedAudience(audiences.toArray(String[]::new))
          .setRequireExpirationTime()
          .setEvaluationTime(NumericDate.fromMilliseconds(clock.millis()))
          .setAllowedClockSkewInSeconds(CLOCK_SKEW_SECONDS)
          .build()
          .processToClaims(token.value());
    } catch (InvalidJwtException e) {
      // The library's message is not passed on, because it quotes the token.
      throw refused(causeOf(e));
    }
  }

  Person personIn(JwtClaims claims) {
    try {
      String name =
          Stream.of("upn", "preferred_username", "sub")
              .map(claims::getClaimValueAsString)
              .filter(Objects::nonNull)
              .findFirst()
              .orElseThrow(() -> refused("names nobody"));
      Set<GroupName> groups =
          claims.getStringListClaimValue(settings.get(IdentitySettings.JWT_GROUPS_CLAIM)).stream()
              // Keycloak writes a group as its path.
              .map(group -> new GroupName(group.replaceFirst("^/", "")))
              .collect(Collectors.toSet());
      return new Person(new UserName(name), groups);
    } catch (MalformedClaimException | IllegalArgumentException e) {
      throw refused("has a malformed name or list of groups");
    }
  }

  private static String causeOf(InvalidJwtException e) {
    if (e.hasExpired()) {
      return "has expired";
    }
    if (e.hasErrorCode(ErrorCodes.ISSUER_INVALID) || e.hasErrorCode(ErrorCodes.ISSUER_MISSING)) {
      return "is from another issuer";
    }
    if (e.hasErrorCode(ErrorCodes.AUDIENCE_INVALID)
        || e.hasErrorCode(ErrorCodes.AUDIENCE_MISSING)) {
      return "is for another audience";
    }
    return "is not one that the identity provider has signed, with an expiry, for now";
  }

  private static Refusal refused(String cause) {
    return new Refusal(Refusal.Kind.UNAUTHENTICATED, "Authorization: the token " + cause);
  }
}
