package org.ecosweep.internal.kernel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Calls of the Vector API. A value is held as doubles, as longs or as a mask, and converted only
 * when an operation needs another form.
 */
final class VectorDialect extends Dialect {
  private enum Form {
    DOUBLES,
    LONGS,
    MASK
  }

  private final Class<?> vector = VectorModule.type("Vector");
  private final Class<?> doubles = VectorModule.type("DoubleVector");
  private final Class<?> longs = VectorModule.type("LongVector");
  private final Class<?> mask = VectorModule.type("VectorMask");
  private final Class<?> species = VectorModule.type("VectorSpecies");
  private final Class<?> operators = VectorModule.type("VectorOperators");
  private final String speciesName;
  private final List<Map<Form, Operand>> values = new ArrayList<>();
  private final Map<Integer, Operand> constants = new HashMap<>();
  private final Map<Operand.Literal, Operand> broadcasts = new HashMap<>();

  VectorDialect(int width) {
    speciesName = "SPECIES_" + width * Double.SIZE;
  }

  @Override
  void load(Operand row) {
    define(
        Form.DOUBLES,
        call(
            doubles,
            "fromArray",
            List.of(species, double[].class, int.class),
            List.of(field(doubles, speciesName), row)));
  }

  @Override
  void constant(Operand value) {
    constants.put(values.size(), value);
    values.add(new EnumMap<>(Form.class));
  }

  @Override
  void store(int value, Operand row) {
    define(
        Form.DOUBLES,
        call(
            doubles,
            "intoArray",
            List.of(double[].class, int.class),
            List.of(as(Form.DOUBLES, value), row)));
  }

  @Override
  void compute(Segment.Instruction instruction) {
    List<Integer> of = instruction.operands();
    switch (instruction.op()) {
      case ADD -> plain(Form.DOUBLES, "add", of);
      case SUBTRACT -> plain(Form.DOUBLES, "sub", of);
      case MULTIPLY -> plain(Form.DOUBLES, "mul", of);
      case DIVIDE -> plain(Form.DOUBLES, "div", of);
      case FMA -> plain(Form.DOUBLES, "fma", of);
      case NEGATE -> plain(Form.DOUBLES, "neg", of);
      case ABS -> plain(Form.DOUBLES, "abs", of);
      case SQRT -> plain(Form.DOUBLES, "sqrt", of);
      case MIN -> plain(Form.DOUBLES, "min", of);
      case MAX -> plain(Form.DOUBLES, "max", of);
      case LESS -> comparison("LT", of);
      case LESS_EQUAL -> comparison("LE", of);
      case EQUAL -> comparison("EQ", of);
      case NOT_EQUAL -> comparison("NE", of);
      case AND -> plain(Form.MASK, "and", of);
      case OR -> plain(Form.MASK, "or", of);
      case SELECT ->
          define(
              Form.DOUBLES,
              blend(
                  as(Form.DOUBLES, of.get(2)),
                  as(Form.DOUBLES, of.get(1)),
                  as(Form.MASK, of.get(0))));
      case BITS_AND -> plain(Form.LONGS, "and", of);
      case BITS_ADD -> plain(Form.LONGS, "add", of);
      case BITS_SUBTRACT -> plain(Form.LONGS, "sub", of);
      case BITS_XOR -> lanewise("XOR", of.get(0), vector, as(Form.LONGS, of.get(1)));
      case SHIFT_LEFT ->
          lanewise("LSHL", of.get(0), long.class, new Operand.Literal((long) instruction.slot()));
      case SHIFT_RIGHT ->
          lanewise("LSHR", of.get(0), long.class, new Operand.Literal((long) instruction.slot()));
      default -> throw new IllegalStateException(instruction.op() + " is not a basic operation");
    }
  }

  private void define(Form form, Operand value) {
    values.add(new EnumMap<>(Map.of(form, value)));
  }

  private void plain(Form form, String name, List<Integer> operands) {
    Class<?> owner = form == Form.DOUBLES ? doubles : form == Form.LONGS ? longs : mask;
    List<Class<?>> parameters =
        Collections.nCopies(operands.size() - 1, form == Form.MASK ? mask : vector);
    define(
        form,
        call(owner, name, parameters, operands.stream().map(place -> as(form, place)).toList()));
  }

  private void lanewise(String operator, int left, Class<?> rightType, Operand right) {
    define(
        Form.LONGS,
        call(
            longs,
            "lanewise",
            List.of(VectorModule.type("VectorOperators$Binary"), rightType),
            List.of(as(Form.LONGS, left), field(operators, operator), right)));
  }

  private void comparison(String operator, List<Integer> operands) {
    define(
        Form.MASK,
        compare(as(Form.DOUBLES, operands.get(0)), operator, as(Form.DOUBLES, operands.get(1))));
  }

  private Operand compare(Operand left, String operator, Operand right) {
    return call(
        doubles,
        "compare",
        List.of(VectorModule.type("VectorOperators$Comparison"), vector),
        List.of(left, field(operators, operator), right));
  }

  private Operand blend(Operand no, Operand yes, Operand condition) {
    return call(doubles, "blend", List.of(vector, mask), List.of(no, yes, condition));
  }

  private Operand as(Form form, int place) {
    Operand value = values.get(place).get(form);
    if (value == null) {
      value = convert(form, place);
      values.get(place).put(form, value);
    }
    return value;
  }

  private Operand convert(Form form, int place) {
    Operand constant = constants.get(place);
    if (form == Form.MASK) {
      return compare(as(Form.DOUBLES, place), "NE", broadcast(new Operand.Literal(0.0)));
    }
    if (form == Form.LONGS) {
      if (constant instanceof Operand.Literal literal) {
        Operand bits =
            new Operand.Literal(Double.doubleToRawLongBits(literal.value().doubleValue()));
        return call(
            longs,
            "broadcast",
            List.of(species, long.class),
            List.of(field(longs, speciesName), bits));
      }
      return call(doubles, "reinterpretAsLongs", List.of(), List.of(as(Form.DOUBLES, place)));
    }
    if (constant != null) {
      return broadcast(constant);
    }
    if (values.get(place).containsKey(Form.LONGS)) {
      return call(longs, "reinterpretAsDoubles", List.of(), List.of(as(Form.LONGS, place)));
    }
    return blend(
        broadcast(new Operand.Literal(0.0)),
        broadcast(new Operand.Literal(1.0)),
        as(Form.MASK, place));
  }

  private Operand broadcast(Operand value) {
    Supplier<Operand> fresh =
        () ->
            call(
                doubles,
                "broadcast",
                List.of(species, double.class),
                List.of(field(doubles, speciesName), value));
    return value instanceof Operand.Literal literal
        ? broadcasts.computeIfAbsent(literal, key -> fresh.get())
        : fresh.get();
  }

  private static Operand field(Class<?> owner, String name) {
    try {
      return new Operand.StaticField(owner.getField(name));
    } catch (NoSuchFieldException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }
}
