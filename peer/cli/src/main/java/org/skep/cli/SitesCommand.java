package org.skep.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skep.protocol.client.SiteClient;
import org.skep.protocol.site.SiteChanges;
import org.skep.protocol.site.SiteList;
import org.skep.vocabulary.RegionName;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

@Command(name = "sites", description = "Show the sites, or replace them with those of a file.")
final class SitesCommand extends ClientCommand {
  private static final String NONE = "-";

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "A CSV of subnet, site and region, ALTO maps, or what --json printed.")
  @Nullable Path file;

  @Option(names = "--dry-run", description = "Show what FILE would change, and change nothing.")
  boolean dryRun;

  @Option(
      names = "--charset",
      paramLabel = "NAME",
      description = "The code page of a FILE that is not Unicode, such as windows-1250.")
  @Nullable Charset charset;

  @Option(names = "--json", description = "Print one JSON object.")
  boolean json;

  @Override
  public void run() {
    if (file != null) {
      replace(read(file));
    } else if (dryRun || charset != null) {
      throw new ParameterException(spec.commandLine(), "--dry-run and --charset need a FILE");
    } else {
      show(connect().sites().list());
    }
  }

  private void show(SiteList list) {
    if (json) {
      printJson(list);
    } else if (list.sites().isEmpty()) {
      err().println("No sites are set, so peers are chosen wherever they are.");
    } else {
      printSubnets(list.sites());
      printCosts(list.costs());
    }
  }

  private void printSubnets(List<SiteList.Entry> sites) {
    Table table = new Table("SUBNET", "SITE", "REGION");
    for (SiteList.Entry site : sites) {
      List<?> subnets = site.subnets().isEmpty() ? List.of(NONE) : site.subnets();
      subnets.forEach(subnet -> table.add(subnet, site.name(), orNone(site.region())));
    }
    table.print(out());
  }

  private void printCosts(List<SiteList.Cost> costs) {
    if (!costs.isEmpty()) {
      Table table = new Table("FROM", "TO", "COST");
      costs.forEach(cost -> table.add(cost.from(), cost.to(), cost.cost().toPlainString()));
      out().println();
      table.print(out());
    }
  }

  private void replace(byte[] content) {
    SiteClient sites = connect().sites();
    SiteChanges changes =
        dryRun ? sites.preview(content, charset) : sites.replace(content, charset);
    changes.notes().forEach(note -> Skep.complain(err(), note));
    if (json) {
      printJson(changes);
    } else {
      describe(changes);
    }
  }

  private void describe(SiteChanges changes) {
    changes.added().forEach(it -> say("add     " + it.subnet() + " to " + it.site()));
    changes.removed().forEach(it -> say("remove  " + it.subnet() + " from " + it.site()));
    for (SiteChanges.Moved it : changes.moved()) {
      say("move    %s from %s to %s".formatted(it.subnet(), it.from(), it.to()));
    }
    for (SiteChanges.Regrouped it : changes.regionsChanged()) {
      say("region  of %s from %s to %s".formatted(it.site(), orNone(it.from()), orNone(it.to())));
    }
    if (changes.costsChanged() > 0) {
      say("change  " + count(changes.costsChanged(), "cost"));
    }
    String total = count(changes.sites(), "site") + " with " + count(changes.subnets(), "subnet");
    say(dryRun ? "Nothing was changed. The file would give " + total + "." : "Now " + total + ".");
  }

  private static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  private static Object orNone(@Nullable RegionName region) {
    return requireNonNullElse(region, NONE);
  }

  private static byte[] read(Path file) {
    try {
      return Files.readAllBytes(file);
    } catch (NoSuchFileException e) {
      throw new CommandFailure(file + " does not exist", e);
    } catch (AccessDeniedException e) {
      throw new CommandFailure("cannot read " + file + ": permission denied", e);
    } catch (IOException e) {
      throw new CommandFailure("cannot read " + file + ": " + e.getMessage(), e);
    }
  }
}
