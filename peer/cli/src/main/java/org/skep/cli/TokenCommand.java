package org.skep.cli;

import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.skep.protocol.admin.IssuedToken;
import org.skep.protocol.admin.TokenRequest;
import org.skep.protocol.admin.TokenSummary;
import org.skep.protocol.client.TokenClient;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.Text;
import org.skep.vocabulary.UserName;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "token",
    description = "Create, list and revoke access tokens.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {TokenCommand.Create.class, TokenCommand.Show.class, TokenCommand.Revoke.class})
final class TokenCommand {

  @Command(
      name = "create",
      description = {
        "Create a token.",
        "Only its secret goes to standard output, and it is never shown again."
      })
  static final class Create extends ClientCommand {
    @Parameters(paramLabel = "NAME", description = "The user whom the token authenticates.")
    String name;

    @Option(
        names = "--role",
        required = true,
        paramLabel = "ROLE",
        description = "One of ${COMPLETION-CANDIDATES}.")
    Role role;

    @Option(
        names = "--service-class",
        paramLabel = "N",
        description = "How close to a stream's live edge the user is served; 1 is closest.")
    @Nullable Integer serviceClass;

    @Option(names = "--json", description = "Print the token and its id as one JSON object.")
    boolean json;

    @Override
    public void run() {
      UserName user = Refusal.naming("NAME", () -> new UserName(name));
      IssuedToken issued = connect().tokens().create(new TokenRequest(user, role, serviceClass));
      if (json) {
        printJson(issued);
      } else {
        say(issued.token().value());
        err()
            .println(
                "Created "
                    + role
                    + " token "
                    + issued.id()
                    + " for "
                    + user
                    + ". Its secret is not shown again.");
      }
    }
  }

  @Command(name = "list", description = "List the tokens, without their secrets.")
  static final class Show extends ClientCommand {
    @Option(names = "--json", description = "Print a JSON array.")
    boolean json;

    @Override
    public void run() {
      List<TokenSummary> tokens = connect().tokens().list();
      if (json) {
        printJson(tokens);
        return;
      }
      Table table = new Table("ID", "ROLE", "CLASS", "CREATED", "NAME");
      for (TokenSummary token : tokens) {
        table.add(
            token.id(),
            token.role(),
            Objects.toString(token.serviceClass(), "-"),
            token.created().truncatedTo(ChronoUnit.SECONDS),
            token.name());
      }
      table.print(out());
    }
  }

  @Command(name = "revoke", description = "Revoke a token.")
  static final class Revoke extends ClientCommand {
    @Parameters(paramLabel = "ID-OR-NAME", description = "Its id, or a name that only it has.")
    String idOrName;

    @Override
    public void run() {
      TokenClient tokens = connect().tokens();
      TokenSummary token = choose(tokens.list());
      tokens.revoke(token.id());
      say("Revoked " + token.role() + " token " + token.id() + " of " + token.name() + ".");
    }

    private TokenSummary choose(List<TokenSummary> tokens) {
      return tokens.stream()
          .filter(token -> token.id().value().equals(idOrName))
          .findAny()
          .orElseGet(() -> theOneNamed(tokens));
    }

    private TokenSummary theOneNamed(List<TokenSummary> tokens) {
      List<TokenSummary> named =
          tokens.stream().filter(token -> token.name().value().equals(idOrName)).toList();
      if (named.isEmpty()) {
        // The argument is not repeated: it may be a secret that was given in place of its id.
        throw new CommandFailure("no token has that id or name; see 'skep token list'");
      }
      if (named.size() > 1) {
        String ids =
            named.stream().map(token -> token.id().value()).collect(Collectors.joining(", "));
        throw new CommandFailure(
            "several tokens are named " + Text.quote(idOrName) + "; give one id: " + ids);
      }
      return named.get(0);
    }
  }
}
