"""The WebAssembly of a Turing machine's search. It reads tables, so it depends only on the number of tapes.

`search_layout` describes the records that it works on.
"""

from functools import cache
from typing import TYPE_CHECKING

from .runtime import compile_module
from .search_layout import (
    BATCH,
    BUFFER,
    CELL,
    CHANGE_BYTES,
    CONFIGURATION,
    DEPTH,
    EFFECT,
    HEAD,
    HIGHEST_TOP,
    INDEXED,
    ITEM,
    ITEMS_END,
    KEYS,
    KIND_BITS,
    LAST_SITUATION,
    LEFT,
    LEVEL,
    LEVEL_END,
    MOST_DEPTH,
    MOST_KEYS,
    MOST_RESULTS,
    MOST_SEEN,
    MOVE,
    NEXT_EFFECT,
    NO_MORE,
    PARENT,
    RESULT,
    RESULTS,
    RIGHT,
    SEEN,
    SIDE,
    SITUATION,
    SMALL_KEY,
    TABLE,
    TABLE_MASK,
    TAPE_BYTES,
    TARGET,
    TOP,
    UNKNOWN,
    WANTED,
    WORD,
    WRITE,
    Records,
    Status,
)
from .wat import Operand, add_to, declare, i32, i64, jump, load, put, store, value, when

if TYPE_CHECKING:
    from wasmtime import Module

_RECORDS_AT_ONCE = 1 << 17  # So that a call takes some milliseconds.
_SCATTER = 0x9E3779B97F4A7C15  # 2^64 over the golden ratio.


@cache
def search_module(tapes: int) -> "Module":
    records = Records(tapes)
    parts = [_sizes(records), _table(), _index(), _lists(records), _step(records), _run(records)]
    return compile_module("(global $is_new (mut i32) (i32.const 0))" + "".join(parts))


def _call(function: str, *operands: Operand) -> str:
    return f"(call {function} {' '.join(map(value, operands))})"


def _give(result: Operand) -> str:
    return f"(return {value(result)})"


def _increase(address: int, amount: Operand = 1) -> str:
    return store(address, i32("add", load(address), amount))


def _while(label: str, condition: Operand, *body: str) -> str:
    return f"loop {label} {when(condition, ''.join(body) + jump(label))} end "


def _first_word(number: Operand, kind: int) -> str:
    return i32("or", i32("shl", number, KIND_BITS), kind)


def _number_in(record: Operand) -> str:
    """The symbol of a cell, or the state of a situation."""
    return i32("shr_u", load(record), KIND_BITS)


_IS_NEW = "(global.get $is_new)"


def _sizes(records: Records) -> str:
    """Two functions, which give the bytes of a record's key and of all of it."""
    functions = ""
    for column, name in enumerate(["$key_bytes", "$record_bytes"]):
        cases = ""
        for kind in (CONFIGURATION, CELL, SITUATION):
            is_kind = i32("eq", i32("and", load("$record"), 3), kind)
            cases += when(is_kind, _give(records.sizes[kind][column]))
        cases += when(i32("eq", load("$record"), EFFECT), _give(records.sizes[EFFECT][column]))
        otherwise = value(records.sizes[RESULT][column])
        functions += f"(func {name} (param $record i32) (result i32) {cases} {otherwise})"
    return functions


def _table() -> str:
    """`$intern` gives the address of the record with a key. If there is none, it copies this one."""
    word_of_key = load(i32("add", "$key", "$at"))
    more_of_key = i32("lt_u", "$at", "$key_bytes")
    folded = i64("xor", "$hash", i64("shr_u", "$hash", 32))
    mix = put("$hash", i64("mul", i64("add", folded, i64("extend_i32_u", word_of_key)), _SCATTER))
    slot = i32("add", load(TABLE), "$place")
    return f"""
    (func $first_place (param $key i32) (param $key_bytes i32) (result i32) (local $at i32) (local $hash i64)
      {_while("$words", more_of_key, mix, add_to("$at", WORD))}
      {i32("and", i32("wrap_i64", i64("shr_u", "$hash", 32)), load(TABLE_MASK))})

    (func $intern (param $key i32) (param $key_bytes i32) (param $bytes i32) (result i32)
      {declare(["$place", "$record", "$at"])}
      {put("$place", _call("$first_place", "$key", "$key_bytes"))}
      loop $probe
        {put("$record", load(slot))}
        {value("$record")} if
          {put("$at", 0)}
          loop $compare
            {i32("eq", word_of_key, load(i32("add", "$record", "$at")))} if
              {add_to("$at", WORD)}
              {jump("$compare", more_of_key)}
              (global.set $is_new (i32.const 0))
              {_give("$record")}
            end
          end
          {put("$place", i32("and", i32("add", "$place", WORD), load(TABLE_MASK)))}
          {jump("$probe")}
        end
      end
      {put("$record", load(TOP))} {put("$at", 0)}
      loop $copy
        {store(i32("add", "$record", "$at"), word_of_key)}
        {add_to("$at", WORD)}
        {jump("$copy", i32("lt_u", "$at", "$bytes"))}
      end
      {store(slot, "$record")} {_increase(TOP, "$bytes")} {_increase(KEYS)}
      (global.set $is_new (i32.const 1))
      {value("$record")})"""


def _index() -> str:
    """`index` enters some more of the records into a table that was emptied. It gives 1 once it has all."""
    slot = i32("add", load(TABLE), "$place")
    next_place = put("$place", i32("and", i32("add", "$place", WORD), load(TABLE_MASK)))
    return f"""
    (func (export "index") (result i32) {declare(["$record", "$key_bytes", "$place", "$done"])}
      loop $records
        {put("$record", load(INDEXED))}
        {when(i32("eq", "$record", load(TOP)), _give(1))}
        {put("$key_bytes", _call("$key_bytes", "$record"))}
        {value("$key_bytes")} if
          {put("$place", _call("$first_place", "$record", "$key_bytes"))}
          {_while("$probe", load(slot), next_place)}
          {store(slot, "$record")}
        end
        {_increase(INDEXED, _call("$record_bytes", "$record"))}
        {add_to("$done", 1)}
        {jump("$records", i32("lt_u", "$done", _RECORDS_AT_ONCE))}
      end
      (i32.const 0))"""


def _lists(records: Records) -> str:
    """The heap begins with the list of blanks, which is a blank cell that lies beyond itself.

    `pile` pushes the items, which are symbols, on to `SIDE`. `spell` takes lists as items, and writes each
    one's symbols plus 1, and then 0. It gives the words written, and goes on where it left off.
    """
    more_items = i32("lt_u", load(ITEM), load(ITEMS_END))
    push_item = store(SIDE, _call("$push", load(load(ITEM)), load(SIDE)))
    has_room = i32("lt_u", "$written", BATCH * WORD)
    spell_one = when(
        i32("eq", "$side", records.heap),
        store("$written", 0, BUFFER) + _increase(ITEM, WORD),
        store("$written", i32("add", _number_in("$side"), 1), BUFFER)
        + store(load(ITEM), load("$side", WORD)),
    )
    spell_next = put("$side", load(load(ITEM))) + spell_one + add_to("$written", WORD)
    return f"""
    (func $push (param $symbol i32) (param $side i32) (result i32)
      {store(SMALL_KEY, _first_word("$symbol", CELL))} {store(SMALL_KEY, "$side", WORD)}
      {_call("$intern", SMALL_KEY, *records.sizes[CELL])})

    (func (export "pile") (result i32)
      {_while("$items", more_items, push_item, _increase(ITEM, WORD))}
      (i32.const 0))

    (func (export "spell") (result i32) {declare(["$written", "$side"])}
      {_while("$cells", i32("and", more_items, has_room), spell_next)}
      {i32("div_u", "$written", WORD)})"""


def _step(records: Records) -> str:
    """`$step` gives the configuration that an effect leads to. `$note` lists it if it is a new result."""
    situation, configuration = records.new_situation, records.new_configuration
    tape_offset = i32("mul", "$tape", TAPE_BYTES)
    word_offset = i32("mul", "$tape", WORD)

    def move(onto: str, away_from: str) -> str:
        return (
            put(away_from, _call("$push", "$symbol", away_from))
            + put("$symbol", _number_in(onto))
            + put(onto, load(onto, WORD))
        )

    at_left_end = i32("eq", "$head", load(word_offset, records.left_ends))
    link = store(load(LAST_SITUATION), "$situation", records.next_situation)
    entry = i32("mul", load(RESULTS), 2 * WORD)
    return f"""
    (func $step (param $parent i32) (param $effect i32) (result i32)
      {declare(["$tape", "$old", "$change", "$left", "$right", "$head", "$symbol", "$move"])}
      loop $tapes
        {put("$old", i32("add", "$parent", tape_offset))}
        {put("$change", i32("add", "$effect", i32("mul", "$tape", CHANGE_BYTES)))}
        {put("$left", load("$old", LEFT))} {put("$right", load("$old", RIGHT))}
        {put("$symbol", load("$change", WRITE))} {put("$move", load("$change", MOVE))}
        {put("$head", i32("add", load("$old", HEAD), "$move"))}
        {when(i32("gt_s", "$move", 0), move(onto="$right", away_from="$left"))}
        {when(i32("lt_s", "$move", 0), move(onto="$left", away_from="$right"))}
        {store(tape_offset, "$left", configuration + LEFT)}
        {store(tape_offset, "$right", configuration + RIGHT)}
        {store(tape_offset, "$head", configuration + HEAD)}
        {store(word_offset, i32("or", i32("shl", "$symbol", 1), at_left_end), situation + WORD)}
        {add_to("$tape", 1)}
        {jump("$tapes", i32("lt_u", "$tape", records.tapes))}
      end
      {store(situation, _first_word(load("$effect", TARGET), SITUATION))}
      {store(configuration, "$parent", records.parent)}
      {store(configuration, "$effect", records.effect_taken)}
      (call $add))

    (func $add (export "add") (result i32) (local $situation i32)
      {put("$situation", _call("$intern", situation, *records.sizes[SITUATION]))}
      {when(_IS_NEW, link + store(LAST_SITUATION, "$situation"))}
      {store(configuration, "$situation")}
      {_call("$intern", configuration, *records.sizes[CONFIGURATION])})

    (func $note (param $found i32)
      {store(SMALL_KEY, i32("or", i32("shl", _number_in(load("$found")), KIND_BITS + 1), RESULT))}
      {store(SMALL_KEY, load("$found", LEFT), LEFT)}
      {store(SMALL_KEY, load("$found", RIGHT), RIGHT)}
      {store(SMALL_KEY, load("$found", HEAD), HEAD)}
      {store(SMALL_KEY, load(load("$found"), WORD), HEAD + WORD)}
      (drop {_call("$intern", SMALL_KEY, *records.sizes[RESULT])})
      {_IS_NEW} if
        {store(entry, "$found", BUFFER)} {store(entry, load(LEVEL), BUFFER + WORD)} {_increase(RESULTS)}
      end)"""


def _run(records: Records) -> str:
    """A call that ends amid a parent's effects takes them all again. That finds nothing twice."""
    is_full = i32("or", i32("gt_u", load(TOP), load(HIGHEST_TOP)), i32("gt_u", load(KEYS), load(MOST_KEYS)))
    next_level = store(LEVEL_END, load(TOP)) + _increase(LEVEL)
    return f"""
    (func $run (result i32) {declare(["$parent", "$effect", "$child", "$work"])}
      loop $records
        {put("$parent", load(PARENT))}
        {when(i32("eq", "$parent", load(TOP)), _give(Status.EXHAUSTED.value))}
        {i32("eq", i32("and", load("$parent"), 3), CONFIGURATION)} if
          {when(i32("ge_u", "$parent", load(LEVEL_END)), next_level)}
          {put("$effect", load(load("$parent"), records.first_effect))}
          {when(i32("eq", "$effect", UNKNOWN), _give(Status.UNKNOWN_EFFECTS.value))}
          loop $effects
            {i32("ne", "$effect", NO_MORE)} if
              {when(is_full, _give(Status.FULL.value))}
              {put("$child", _call("$step", "$parent", "$effect"))}
              {_IS_NEW} if
                {when(i32("gt_u", load(LEVEL), load(MOST_DEPTH)), _give(Status.TOO_DEEP.value))}
                {when(i32("ge_u", load(SEEN), load(MOST_SEEN)), _give(Status.TOO_MANY.value))}
                {_increase(SEEN)} {store(DEPTH, load(LEVEL))}
                {i32("lt_u", _number_in(load("$child")), load(WANTED))} if
                  {_call("$note", "$child")}
                  {when(i32("eq", load(RESULTS), load(MOST_RESULTS)), _give(Status.PAUSED.value))}
                end
              end
              {add_to("$work", records.tapes)}
              {put("$effect", load("$effect", NEXT_EFFECT))}
              {jump("$effects")}
            end
          end
        end
        {_increase(PARENT, _call("$record_bytes", "$parent"))}
        {add_to("$work", 1)}
        {jump("$records", i32("lt_u", "$work", _RECORDS_AT_ONCE))}
      end
      {value(Status.PAUSED.value)})"""
