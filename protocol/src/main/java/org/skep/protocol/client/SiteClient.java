package org.skep.protocol.client;

import java.nio.charset.Charset;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skep.protocol.site.SiteChanges;
import org.skep.protocol.site.SiteList;
import org.skep.protocol.site.SiteLookup;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.SiteName;

/** Shows and replaces the sites. */
public final class SiteClient {
  private static final Target SITES = Target.of("/admin/sites");

  private final Transport transport;

  SiteClient(Transport transport) {
    this.transport = transport;
  }

  public SiteList list() {
    return transport.get(SITES).as(SiteList.class);
  }

  public Optional<SiteName> siteOf(IpAddress address) {
    Reply reply = transport.get(SITES.slash("lookup").with("address", address));
    return Optional.ofNullable(reply.as(SiteLookup.class).site());
  }

  public SiteChanges replace(SiteList sites) {
    return transport.send("PUT", SITES, sites).as(SiteChanges.class);
  }

  /** Sends a CSV or JSON file. Without a charset, the server works it out. */
  public SiteChanges replace(byte[] file, @Nullable Charset charset) {
    return transport.putFile(SITES.with("charset", charset), file).as(SiteChanges.class);
  }

  /** What {@link #replace(byte[], Charset)} would change. */
  public SiteChanges preview(byte[] file, @Nullable Charset charset) {
    Target dryRun = SITES.with("charset", charset).with("dry-run", true);
    return transport.putFile(dryRun, file).as(SiteChanges.class);
  }
}
