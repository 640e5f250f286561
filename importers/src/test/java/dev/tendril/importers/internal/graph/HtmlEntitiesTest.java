package dev.tendril.importers.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.commons.text.StringEscapeUtils;
import org.junit.jupiter.api.Test;

class HtmlEntitiesTest {
  @Test
  void decode_knowsEveryEntityOfCommonsText() {
    int named = 0;
    for (int code = 0; code < 0x3000; code++) {
      String character = Character.toString(code);
      String entity = StringEscapeUtils.escapeHtml4(character);
      assertThat(HtmlEntities.decode(entity)).isEqualTo(character);
      named += entity.equals(character) ? 0 : 1;
    }
    assertThat(named).isEqualTo(252);
    assertThat(HtmlEntities.decode("&nothing;")).isEqualTo("&nothing;");
  }
}
