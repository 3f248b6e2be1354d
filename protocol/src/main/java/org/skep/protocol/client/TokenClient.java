package org.skep.protocol.client;

import java.util.List;
import org.skep.protocol.admin.Identity;
import org.skep.protocol.admin.IssuedToken;
import org.skep.protocol.admin.TokenList;
import org.skep.protocol.admin.TokenRequest;
import org.skep.protocol.admin.TokenSummary;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.TokenId;
import org.skep.vocabulary.UserName;

/** Issues, lists and revokes access tokens. */
public final class TokenClient {
  private static final Target TOKENS = Target.of("/admin/tokens");

  private final Transport transport;

  TokenClient(Transport transport) {
    this.transport = transport;
  }

  public IssuedToken create(UserName name, Role role) {
    return create(new TokenRequest(name, role));
  }

  public IssuedToken create(TokenRequest request) {
    return transport.send("POST", TOKENS, request).as(IssuedToken.class);
  }

  public List<TokenSummary> list() {
    return transport.getAll(TOKENS, page -> page.as(TokenList.class).tokens());
  }

  /** Who the server takes this client for. It needs no role. */
  public Identity whoami() {
    return transport.get(Target.of("/admin/whoami")).as(Identity.class);
  }

  public void revoke(TokenId id) {
    transport.delete(TOKENS.slash(id));
  }
}
