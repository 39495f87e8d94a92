package org.ecosweep.internal.model;

/** A word of the model language. */
record Token(Token.Kind kind, String text, Place place) {
  enum Kind {
    NUMBER,
    NAME,
    SIGN,
    END
  }

  boolean is(String word) {
    return text.equals(word);
  }

  String quoted() {
    return kind == Kind.END ? "the end of the line" : "'" + text + "'";
  }
}
