package org.skep.web.admin;

import org.skep.ejb.insight.ContentInsightService;
import org.skep.ejb.insight.SwarmPicture;
import org.skep.persistence.activity.SwarmRecord;
import org.skep.persistence.content.Content;
import org.skep.persistence.content.ContentKind;
import org.skep.persistence.overlay.Contact;
import org.skep.persistence.roster.Peer;
import org.skep.persistence.roster.Progress;
import org.skep.protocol.admin.ContentDetail;
import org.skep.protocol.admin.ContentList;
import org.skep.protocol.admin.MemberList;

/** Writes contents and their swarms for operators. */
final class ContentReplies {
  private ContentReplies() {}

  static ContentList.Entry entry(ContentInsightService.Listed listed) {
    Content entry = listed.entry();
    return new ContentList.Entry(
        entry.id(),
        entry.overlay(),
        entry.title(),
        entry.ownerLabel().value(),
        entry.service() != ContentKind.FILE,
        listed.closed(),
        entry.totalBytes().orElse(null),
        entry.fragmentCount(),
        entry.infoHash().orElse(null),
        listed.count().seeds(),
        listed.count().leeches());
  }

  static ContentDetail detail(ContentInsightService.Detail detail) {
    return new ContentDetail(
        entry(detail.listed()),
        detail.totals().map(SwarmRecord.Totals::uploaded).orElse(0L),
        detail.totals().map(SwarmRecord.Totals::downloaded).orElse(0L),
        detail.totals().map(SwarmRecord.Totals::downloads).orElse(0L),
        detail.picture().sites().stream().map(ContentReplies::site).toList(),
        detail.picture().availability());
  }

  static MemberList.Entry member(ContentInsightService.Member member) {
    Peer peer = member.peer();
    Contact contact = peer.member().orElseThrow().contact();
    return new MemberList.Entry(
        peer.id(),
        contact.address(),
        contact.port().orElse(null),
        peer.site().orElse(null),
        peer.isVirtual(),
        peer.isFlagged(),
        member.state().name(),
        member.state().reason(),
        member.progress().map(ContentReplies::percent).orElse(null),
        peer.activity().map(Progress::uploaded).orElse(0L),
        peer.activity().map(Progress::downloaded).orElse(0L));
  }

  private static ContentDetail.SiteProgress site(SwarmPicture.SiteProgress site) {
    return new ContentDetail.SiteProgress(
        site.site().orElse(null),
        site.peers(),
        site.seeds(),
        site.stalled(),
        percent(site.progress()),
        site.wayOut().orElse(null));
  }

  /** Rounds down, so that only a complete download shows as 100. */
  private static int percent(double share) {
    return (int) (share * 100);
  }
}
