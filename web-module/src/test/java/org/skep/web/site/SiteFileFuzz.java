package org.skep.web.site;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.util.Optional;
import org.skep.persistence.site.SiteMap;
import org.skep.protocol.json.Limits;
import org.skep.protocol.json.MessageWriter;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.SiteName;
import org.skep.vocabulary.Subnet;

class SiteFileFuzz {
  private static final SiteMap CURRENT =
      SiteMap.builder()
          .site(new SiteName("hq"), new Subnet("10.0.0.0/8"))
          .site(new SiteName("oslo"))
          .build();

  @FuzzTest(maxDuration = "3m")
  void isRefusedOrGivesSitesThatCanBeSentBack(byte[] input) {
    SiteMap map;
    try {
      SiteFile file = read(input);
      file.notes().forEach(SiteFileFuzz::assertPrintable);
      map = file.change().apply(CURRENT);
    } catch (Refusal refusal) {
      assertThat(refusal.kind()).isEqualTo(Refusal.Kind.INVALID);
      assertPrintable(refusal.reason());
      return;
    }
    byte[] listed = MessageWriter.write(SiteReplies.list(map));
    assertThat(read(listed).change().apply(SiteMap.EMPTY)).isEqualTo(map);
  }

  private static SiteFile read(byte[] input) {
    return SiteFile.read(input, false, Optional.empty(), Limits.DEFAULT);
  }

  private static void assertPrintable(String message) {
    assertThat(message.chars().noneMatch(Character::isISOControl)).as(message).isTrue();
  }
}
