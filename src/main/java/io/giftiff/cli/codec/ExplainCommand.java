package io.giftiff.cli.codec;

import io.giftiff.cli.support.Subcommand;
import io.giftiff.cli.support.WrongCall;
import io.giftiff.coding.CodeTree;
import io.giftiff.coding.Distribution;
import io.giftiff.coding.LzwStep;
import io.giftiff.coding.StreamCodec;
import io.giftiff.lzw.LzwDialect;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code giftiff explain}. */
@Command(
    name = "explain",
    description = {
      "Show, step by step, what a codec does with a short text, or judge a code.",
      "The codecs work on bytes, so the text is taken as UTF-8, and bytes that are not printable"
          + " ASCII are shown like \\xc3."
    },
    sortOptions = false,
    footer = {
      "  giftiff explain --codec lzw-gif TOBEORNOTTOBEORTOBEORNOT",
      "  giftiff explain --codec lz77 --window 7 --look-ahead 6 --after cabraca \\",
      "      dabrarrarrad",
      "  giftiff explain --codec huffman abracadabra",
      "  giftiff explain --codec shannon-fano --probabilities a=15,b=7,c=6,d=6,e=5",
      "  giftiff explain --codec huffman --probabilities 0.8,0.02,0.18 --group 3",
      "  giftiff explain --codec lzw-welch --decode 97,98,256,258",
      "  giftiff explain --alphabet A-Z --first-code 1 --stop-code 0 TOBEORNOTTOBE",
      "  giftiff explain --codewords 0,1,01",
      "  giftiff explain --lengths 1,2,3,3"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields
public final class ExplainCommand extends Subcommand {
  private static final int MOST_BYTES = 1000;
  private static final int MOST_GROUPS = 4096;

  /** What Java puts in an argument for bytes that the locale cannot decode. */
  private static final char REPLACEMENT = 0xfffd;

  @Parameters(
      arity = "0..1",
      paramLabel = "TEXT",
      description = "Up to " + MOST_BYTES + " bytes, or - to read them from standard input.")
  private @Nullable String text;

  @Option(
      names = "--codec",
      paramLabel = "NAME",
      completionCandidates = CodecOptions.Names.class,
      description = "One of ${COMPLETION-CANDIDATES}.")
  private @Nullable String name;

  @Option(
      names = "--probabilities",
      paramLabel = "LIST",
      description =
          "huffman, huffman-2, shannon-fano: decimals, fractions or counts in place of a text,"
              + " such as 0.5,1/4,1/4 or a=15,b=7.")
  private @Nullable String probabilities;

  @Option(
      names = "--group",
      paramLabel = "K",
      description = "With --probabilities: code groups of K symbols as one.")
  private @Nullable Integer group;

  @Option(
      names = "--after",
      paramLabel = "TEXT",
      description = "lz77: a text that is already in the search buffer.")
  private String after = "";

  @Mixin private CodecOptions options;

  @Option(
      names = "--decode",
      paramLabel = "CODES",
      description =
          "LZW: decode a list of codes, such as 97,98,256, in place of a text."
              + " With --codewords: read a string such as 0010.")
  private @Nullable String codes;

  @Mixin private AlphabetOptions alphabet;
  @Mixin private CodeOptions code;

  @Override
  public Integer call() throws IOException {
    if (code.isGiven()) {
      allowOnly("--codewords", "--lengths", "--radix", "--decode");
      if (text != null) {
        throw new WrongCall("--codewords and --lengths take no TEXT");
      }
      code.judge(new CodeLesson(console), codes);
    } else if (alphabet.isGiven()) {
      allowOnly("--alphabet", "--first-code", "--stop-code", "--codec", "--decode");
      explainLzw(alphabet.alphabet(name == null ? null : CodecOptions.named(name)));
    } else if (name == null) {
      throw new WrongCall("give --codec, --alphabet, --codewords or --lengths");
    } else if (codes != null) {
      allowOnly("--decode", "--codec");
      StreamCodec codec = CodecOptions.named(name);
      LzwDialect dialect =
          codec
              .dialect()
              .orElseThrow(() -> new WrongCall("--decode is for LZW, not " + codec.name()));
      explainLzw(Alphabet.ofBytes(dialect));
    } else {
      explainCodec(options.codec(name));
    }
    return SUCCESS;
  }

  /** Refuses the options that an exercise would ignore. */
  private void allowOnly(String... exercise) {
    List<String> allowed = List.of(exercise);
    List<String> given = givenOptions().stream().map(OptionSpec::longestName).toList();
    String chosen = allowed.stream().filter(given::contains).findFirst().orElseThrow();
    for (String option : given) {
      if (!allowed.contains(option) && !option.equals("--debug")) {
        throw new WrongCall(option + " does not go with " + chosen);
      }
    }
  }

  private void explainLzw(Alphabet letters) throws IOException {
    LzwLesson lesson = new LzwLesson(console, letters);
    if (codes != null && text == null) {
      lesson.decode(Lists.numbers("--decode", codes));
    } else if (text != null && codes == null) {
      byte[] bytes = read(text);
      requireLength(bytes.length, 0);
      lesson.encode(letters.codesOf(new String(bytes, StandardCharsets.UTF_8)));
    } else {
      throw new WrongCall("give either a TEXT or --decode");
    }
  }

  private void explainCodec(StreamCodec codec) throws IOException {
    if (!after.isEmpty()) {
      CodecOptions.requireCodec(codec, "--after", "lz77");
    }
    if (probabilities != null && text == null) {
      CodecOptions.requireCodec(codec, "--probabilities", "huffman", "huffman-2", "shannon-fano");
      explainSource(probabilities);
    } else if (text == null || probabilities != null) {
      throw new WrongCall("give either a TEXT or --probabilities");
    } else if (group != null) {
      throw new WrongCall("--group goes with --probabilities; for pairs in a text, use huffman-2");
    } else {
      explainText(codec, read(text));
    }
  }

  private void explainSource(String list) throws IOException {
    int size = Objects.requireNonNullElse(group, groupSize());
    Distribution<String> symbols;
    try {
      symbols = Probabilities.parse(list);
    } catch (IllegalArgumentException e) {
      throw new WrongCall("--probabilities: " + e.getMessage());
    }
    if (size < 1 || size > 12 || Math.pow(symbols.weights().size(), size) > MOST_GROUPS) {
      throw new WrongCall("--group must be 1 to 12, and make at most " + MOST_GROUPS + " groups");
    }
    if (size == 1) {
      lesson(symbols, symbol -> symbol).print(1);
      return;
    }
    String between = symbols.weights().keySet().stream().allMatch(s -> s.length() == 1) ? "" : " ";
    lesson(symbols.extended(size), members -> String.join(between, members)).print(size);
  }

  private void explainText(StreamCodec codec, byte[] bytes) throws IOException {
    byte[] before = utf8(after);
    requireLength(bytes.length, before.length);
    byte[] whole = ByteBuffer.allocate(before.length + bytes.length).put(before).put(bytes).array();
    DictionaryLesson lesson = new DictionaryLesson(console, new Spelling(console));
    switch (codec.name()) {
      case "huffman", "huffman-2", "shannon-fano" -> explainBytes(bytes);
      case "lz77" -> lesson.lz77(options.lz77(), whole, before.length);
      case "lz78" -> lesson.lz78(options.lz78(), whole);
      case "lzw-huffman" -> explainCodes(encodeLzw(codec, bytes));
      default -> encodeLzw(codec, bytes);
    }
  }

  private List<LzwStep> encodeLzw(StreamCodec codec, byte[] bytes) throws IOException {
    return new LzwLesson(console, Alphabet.ofBytes(codec.dialect().orElseThrow())).encode(bytes);
  }

  private void explainBytes(byte[] bytes) throws IOException {
    Spelling spelling = new Spelling(console);
    int size = groupSize();
    List<Integer> symbols = new ArrayList<>();
    Map<Integer, String> names = new HashMap<>();
    for (int at = 0; at + size <= bytes.length; at += size) {
      int symbol = new BigInteger(1, bytes, at, size).intValue();
      symbols.add(symbol);
      names.put(symbol, spelling.of(bytes, at, size));
    }
    explainSymbols(symbols, symbol -> Objects.requireNonNull(names.get(symbol)), size);
    if (bytes.length % size != 0) {
      console.print("The last byte has no partner, and follows as it is.");
    }
  }

  private void explainCodes(List<LzwStep> steps) throws IOException {
    Map<Integer, List<Integer>> byWidth = new TreeMap<>();
    for (LzwStep step : steps) {
      if (step.length() > 0) {
        byWidth.computeIfAbsent(step.width(), width -> new ArrayList<>()).add(step.code());
      }
    }
    for (Map.Entry<Integer, List<Integer>> codes : byWidth.entrySet()) {
      console.print("");
      console.print("The strings' codes of " + codes.getKey() + " bits are then Huffman-coded.");
      explainSymbols(codes.getValue(), code -> "code " + code, 1);
    }
  }

  private void explainSymbols(List<Integer> symbols, Function<Integer, String> names, int size)
      throws IOException {
    // The symbols are sorted as the codecs sort them, so that ties fall the same way.
    PrefixLesson<Integer> lesson =
        lesson(Distribution.counting(symbols.stream().sorted().toList()), names);
    lesson.print(size);
    lesson.printCoded(symbols);
  }

  private <S> PrefixLesson<S> lesson(Distribution<S> symbols, Function<S, String> names) {
    CodeTree<S> tree =
        "shannon-fano".equalsIgnoreCase(name)
            ? CodeTree.shannonFano(symbols)
            : CodeTree.huffman(symbols);
    return new PrefixLesson<>(console, symbols, names, tree);
  }

  private int groupSize() {
    return "huffman-2".equalsIgnoreCase(name) ? 2 : 1;
  }

  private void requireLength(int bytes, int bytesBefore) {
    if (bytes < groupSize() || bytesBefore + bytes > MOST_BYTES) {
      throw new WrongCall("the text must have " + groupSize() + " to " + MOST_BYTES + " bytes");
    }
  }

  private byte[] read(String argument) throws IOException {
    return argument.equals(STANDARD) ? console.in().readNBytes(MOST_BYTES + 1) : utf8(argument);
  }

  private byte[] utf8(String argument) {
    if (argument.indexOf(REPLACEMENT) >= 0) {
      throw new WrongCall("the text is not valid in this locale; pipe it in, with - as the TEXT");
    }
    return argument.getBytes(StandardCharsets.UTF_8);
  }
}
