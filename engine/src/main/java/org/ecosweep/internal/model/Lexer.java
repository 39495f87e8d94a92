package org.ecosweep.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits text into statements of tokens. */
final class Lexer {
  static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{Nd}_\\u2080-\\u2089]*");
  private static final Pattern NUMBER =
      Pattern.compile("(?:[0-9]+\\.?[0-9]*|\\.[0-9]+)(?:[eE][-+\\u2212]?[0-9]+)?");
  private static final Pattern SIGN = Pattern.compile("\\*\\*|[<>=!]=|[-+*/^<>=()\\[\\],';]");
  private static final Pattern BLANK = Pattern.compile("\\h+|#.*");
  private static final Set<String> OPERATORS = Set.of("+", "-", "*", "/", "^", "**", "=");
  private static final String TYPESET = "−–×·⋅∗′’";
  private static final String TYPED = "--****''";

  private Lexer() {}

  /** A statement ends with its line or a semicolon, unless a bracket or operator carries it on. */
  static List<List<Token>> statements(Text source) {
    List<List<Token>> statements = new ArrayList<>();
    List<Token> current = new ArrayList<>();
    List<String> lines = source.text().lines().toList();
    for (int number = 0; number < lines.size(); number++) {
      List<Token> line = tokens(lines.get(number), source.place().below(number));
      if (!line.isEmpty() && !continues(current, line)) {
        close(current, statements);
      }
      for (Token token : line) {
        if (token.is(";")) {
          close(current, statements);
        } else {
          current.add(token);
        }
      }
    }
    close(current, statements);
    return statements;
  }

  private static boolean continues(List<Token> before, List<Token> line) {
    if (before.isEmpty() || line.stream().anyMatch(token -> token.is("="))) {
      return false;
    }
    int open = 0;
    for (Token token : before) {
      open += token.is("(") || token.is("[") ? 1 : token.is(")") || token.is("]") ? -1 : 0;
    }
    return open > 0
        || OPERATORS.contains(before.get(before.size() - 1).text())
        || OPERATORS.contains(line.get(0).text());
  }

  private static void close(List<Token> current, List<List<Token>> statements) {
    if (!current.isEmpty()) {
      current.add(new Token(Token.Kind.END, "", current.get(current.size() - 1).place()));
      statements.add(List.copyOf(current));
      current.clear();
    }
  }

  private static List<Token> tokens(String written, Place place) {
    String line = written;
    for (int i = 0; i < TYPESET.length(); i++) {
      line = line.replace(TYPESET.charAt(i), TYPED.charAt(i));
    }
    List<Token> tokens = new ArrayList<>();
    Matcher matcher = BLANK.matcher(line);
    for (int at = 0; at < line.length(); at = matcher.end()) {
      matcher.region(at, line.length());
      if (matcher.usePattern(NAME).lookingAt()) {
        tokens.add(new Token(Token.Kind.NAME, matcher.group(), place));
      } else if (matcher.usePattern(NUMBER).lookingAt()) {
        tokens.add(new Token(Token.Kind.NUMBER, matcher.group(), place));
      } else if (matcher.usePattern(SIGN).lookingAt()) {
        tokens.add(new Token(Token.Kind.SIGN, matcher.group(), place));
      } else if (!matcher.usePattern(BLANK).lookingAt()) {
        throw unexpected(line.codePointAt(at), place);
      }
    }
    return tokens;
  }

  private static InputError unexpected(int character, Place place) {
    String remedy =
        switch (character) {
          case '&', '|', '!' -> "write and, or, not; and abs(x) for an absolute value";
          case '{', '}' -> "group with ( )";
          case '%' -> "write mod(a, b) for a remainder, and start a comment with #";
          case '?', ':' -> "write 'name = expression', and if(condition, a, b) for a choice";
          case '²', '³' -> "write a power with ^, as in x^2";
          default -> "equations take names, numbers, + - * / ^, comparisons, ( ) and [ ]";
        };
    return place.error(
        String.format(Locale.ROOT, "unexpected character '%c' (U+%04X)", character, character),
        remedy);
  }
}
