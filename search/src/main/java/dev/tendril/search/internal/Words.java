package dev.tendril.search.internal;

import static java.util.Objects.requireNonNull;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.lucene.analysis.miscellaneous.ASCIIFoldingFilter;
import org.tartarus.snowball.SnowballStemmer;
import org.tartarus.snowball.ext.ArabicStemmer;
import org.tartarus.snowball.ext.ArmenianStemmer;
import org.tartarus.snowball.ext.BasqueStemmer;
import org.tartarus.snowball.ext.CatalanStemmer;
import org.tartarus.snowball.ext.DanishStemmer;
import org.tartarus.snowball.ext.DutchStemmer;
import org.tartarus.snowball.ext.EnglishStemmer;
import org.tartarus.snowball.ext.EstonianStemmer;
import org.tartarus.snowball.ext.FinnishStemmer;
import org.tartarus.snowball.ext.FrenchStemmer;
import org.tartarus.snowball.ext.GermanStemmer;
import org.tartarus.snowball.ext.GreekStemmer;
import org.tartarus.snowball.ext.HindiStemmer;
import org.tartarus.snowball.ext.HungarianStemmer;
import org.tartarus.snowball.ext.IndonesianStemmer;
import org.tartarus.snowball.ext.IrishStemmer;
import org.tartarus.snowball.ext.ItalianStemmer;
import org.tartarus.snowball.ext.LithuanianStemmer;
import org.tartarus.snowball.ext.NepaliStemmer;
import org.tartarus.snowball.ext.NorwegianStemmer;
import org.tartarus.snowball.ext.PortugueseStemmer;
import org.tartarus.snowball.ext.RomanianStemmer;
import org.tartarus.snowball.ext.RussianStemmer;
import org.tartarus.snowball.ext.SerbianStemmer;
import org.tartarus.snowball.ext.SpanishStemmer;
import org.tartarus.snowball.ext.SwedishStemmer;
import org.tartarus.snowball.ext.TamilStemmer;
import org.tartarus.snowball.ext.TurkishStemmer;

/** Cuts text into words without case or accents, and stems them. It belongs to one thread. */
final class Words {
  private static final Map<String, Supplier<SnowballStemmer>> STEMMERS =
      Map.ofEntries(
          Map.entry("ar", ArabicStemmer::new),
          Map.entry("ca", CatalanStemmer::new),
          Map.entry("da", DanishStemmer::new),
          Map.entry("de", GermanStemmer::new),
          Map.entry("el", GreekStemmer::new),
          Map.entry("en", EnglishStemmer::new),
          Map.entry("es", SpanishStemmer::new),
          Map.entry("et", EstonianStemmer::new),
          Map.entry("eu", BasqueStemmer::new),
          Map.entry("fi", FinnishStemmer::new),
          Map.entry("fr", FrenchStemmer::new),
          Map.entry("ga", IrishStemmer::new),
          Map.entry("hi", HindiStemmer::new),
          Map.entry("hu", HungarianStemmer::new),
          Map.entry("hy", ArmenianStemmer::new),
          Map.entry("id", IndonesianStemmer::new),
          Map.entry("it", ItalianStemmer::new),
          Map.entry("lt", LithuanianStemmer::new),
          Map.entry("nb", NorwegianStemmer::new),
          Map.entry("ne", NepaliStemmer::new),
          Map.entry("nl", DutchStemmer::new),
          Map.entry("no", NorwegianStemmer::new),
          Map.entry("pt", PortugueseStemmer::new),
          Map.entry("ro", RomanianStemmer::new),
          Map.entry("ru", RussianStemmer::new),
          Map.entry("sr", SerbianStemmer::new),
          Map.entry("sv", SwedishStemmer::new),
          Map.entry("ta", TamilStemmer::new),
          Map.entry("tr", TurkishStemmer::new));

  private final Map<String, SnowballStemmer> stemmers = new HashMap<>();

  static List<String> of(String text) {
    String plain = isAscii(text) ? text.toLowerCase(Locale.ROOT) : fold(text);
    List<String> words = new ArrayList<>();
    int start = 0;
    for (int at = 0, next; at < plain.length(); at = next) {
      int letter = plain.codePointAt(at);
      next = at + Character.charCount(letter);
      boolean alone = letter >= 0x2E80 && isWordByItself(letter);
      if (alone || !isPartOfWord(letter)) {
        add(plain, start, at, words);
        add(plain, at, alone ? next : at, words);
        start = next;
      }
    }
    add(plain, start, plain.length(), words);
    return words;
  }

  /** Lucene refuses a term of more than 32 kB, and no word that anybody types is near that. */
  private static void add(String text, int from, int to, List<String> words) {
    if (from < to) {
      words.add(text.substring(from, Math.min(to, from + 255)));
    }
  }

  private static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 0x80) {
        return false;
      }
    }
    return true;
  }

  /**
   * Takes off the accents of Latin, Greek and Cyrillic, and leaves other scripts their vowel signs.
   */
  private static String fold(String text) {
    StringBuilder bare = new StringBuilder(text.length());
    Normalizer.normalize(text, Normalizer.Form.NFKD)
        .codePoints()
        .filter(letter -> letter < 0x300 || letter > 0x36F)
        .map(Character::toUpperCase)
        .map(Character::toLowerCase)
        .forEach(bare::appendCodePoint);
    char[] letters = Normalizer.normalize(bare, Normalizer.Form.NFC).toCharArray();
    char[] folded = new char[4 * letters.length];
    return new String(
            folded, 0, ASCIIFoldingFilter.foldToASCII(letters, 0, folded, 0, letters.length))
        .toLowerCase(Locale.ROOT);
  }

  private static boolean isPartOfWord(int letter) {
    int type = Character.getType(letter);
    return Character.isLetterOrDigit(letter)
        || type == Character.NON_SPACING_MARK
        || type == Character.COMBINING_SPACING_MARK;
  }

  /** Chinese and Japanese put no spaces between words. */
  private static boolean isWordByItself(int letter) {
    Character.UnicodeScript script = Character.UnicodeScript.of(letter);
    return script == Character.UnicodeScript.HAN
        || script == Character.UnicodeScript.HIRAGANA
        || script == Character.UnicodeScript.KATAKANA;
  }

  /** Returns the language of a tag if there is a stemmer for it, and otherwise the empty string. */
  static String languageOf(String tag) {
    String language = tag.isEmpty() ? tag : tag.split("-", 2)[0].toLowerCase(Locale.ROOT);
    return STEMMERS.containsKey(language) ? language : "";
  }

  /** Returns the term for a word's stem, which no word and no stem of another language equals. */
  String stem(String word, String language) {
    SnowballStemmer stemmer =
        stemmers.computeIfAbsent(language, name -> requireNonNull(STEMMERS.get(name)).get());
    stemmer.setCurrent(word);
    stemmer.stem();
    return "@" + language + ":" + stemmer.getCurrent();
  }
}
