#include "smtlib/macros.h"

#include <string.h>

/* The layout of a finished call in `results`. */
enum { CALL_MACRO, CALL_RESULT, CALL_ARGS };

/* The arguments that one expansion may pass, beyond those of every body once. */
enum { MAX_EXPANSION = 10000000 };

void macros_free(macro_table *mt) {
  vec_free(&mt->all);
  vec_free(&mt->steps);
  vec_free(&mt->operands);
  vec_free(&mt->results);
  table_free(&mt->result_index);
  vec_free(&mt->calls);
  vec_free(&mt->slots);
  vec_free(&mt->args);
}

void macros_truncate(macro_table *mt, uint32_t count) {
  if (count < mt->all.size) {
    mt->operands.size = mt->all.at[count].first_parameter;
    mt->steps.size = mt->all.at[count].first_step;
    mt->all.size = count;
  }
  mt->results.size = 0;
  table_free(&mt->result_index);
}

/* Any operator takes the number 1 wherever it takes some term of that sort. */
static stalsat_term stand_in(stalsat_context *ctx, stalsat_sort sort) {
  return sort == stalsat_bool_sort(ctx) ? stalsat_apply(ctx, STALSAT_OP_TRUE, 0, NULL)
                                        : stalsat_number(ctx, sort, "1");
}

void macros_begin(macro_table *mt) {
  vec_push(&mt->all, (macro){.first_parameter = mt->operands.size, .first_step = mt->steps.size});
}

operand macros_add_parameter(macro_table *mt, stalsat_sort sort) {
  operand parameter = {stand_in(mt->ctx, sort), vec_last(&mt->all).arity++};
  vec_push(&mt->operands, parameter);
  return parameter;
}

meaning macros_end(macro_table *mt, operand body) {
  if (vec_last(&mt->all).arity == 0) {
    mt->all.size--;
    return (meaning){.kind = MEANS_TERM, .id = body.term};
  }
  vec_last(&mt->all).result = body;
  return (meaning){.kind = MEANS_MACRO, .id = mt->all.size - 1};
}

stalsat_sort macros_parameter_sort(const macro_table *mt, uint32_t id, uint32_t index) {
  return stalsat_term_sort(mt->ctx, mt->operands.at[mt->all.at[id].first_parameter + index].term);
}

typedef struct {
  const macro_table *macros;
  uint32_t id;
  const stalsat_term *args;
} call_key;

static size_t args_size(const call_key *key) {
  return key->macros->all.at[key->id].arity * sizeof *key->args;
}

static uint32_t call_hash(const call_key *key) {
  return hash_mix(hash_bytes((const char *)key->args, args_size(key)), key->id);
}

static bool is_same_call(const void *key, uint32_t start) {
  const call_key *k = key;
  const uint32_t *call = &k->macros->results.at[start];
  return call[CALL_MACRO] == k->id && memcmp(call + CALL_ARGS, k->args, args_size(k)) == 0;
}

/* Calls a macro on `args`: pushes its result if that is known, and else the call. */
static void enter_call(macro_table *mt, uint32_t id) {
  call_key key = {mt, id, mt->args.at};
  uint32_t known = table_find(&mt->result_index, call_hash(&key), is_same_call, &key);
  if (known != NO_ID) {
    vec_push(&mt->slots, mt->results.at[known + CALL_RESULT]);
    return;
  }
  vec_push(&mt->calls, (macro_call){id, mt->slots.size});
  vec_each(arg, &mt->args)
    vec_push(&mt->slots, *arg);
}

static stalsat_term resolve(const macro_table *mt, operand o) {
  return o.slot == NO_ID ? o.term : mt->slots.at[vec_last(&mt->calls).first_slot + o.slot];
}

/* Replaces the innermost call's slots by its result, which thus fills a slot of its caller. */
static void leave_call(macro_table *mt) {
  macro_call call = vec_last(&mt->calls);
  const macro *m = &mt->all.at[call.macro];
  stalsat_term result = resolve(mt, m->result);
  call_key key = {mt, call.macro, &mt->slots.at[call.first_slot]};
  uint32_t start = mt->results.size;
  vec_push(&mt->results, call.macro);
  vec_push(&mt->results, result);
  for (uint32_t i = 0; i < m->arity; i++)
    vec_push(&mt->results, key.args[i]);
  table_insert(&mt->result_index, call_hash(&key), start);
  mt->calls.size--;
  mt->slots.size = call.first_slot;
  vec_push(&mt->slots, result);
}

static void note_order(macro_table *mt, stalsat_term t) {
  if (stalsat_term_op(mt->ctx, t) == STALSAT_OP_NOT)
    t = stalsat_term_arg(mt->ctx, t, 0);
  if (stalsat_term_op(mt->ctx, t) != STALSAT_OP_EQUAL)
    return;
  vec_extend(mt->mirrored, (size_t)t + 1);
  mt->mirrored->at[t] = stalsat_term_arg(mt->ctx, t, 0) == vec_last(&mt->args);
}

static stalsat_term apply_operator(macro_table *mt, meaning function) {
  if (function.kind == MEANS_FUNCTION)
    return stalsat_call(mt->ctx, function.id, mt->args.size, mt->args.at);
  stalsat_op op = (stalsat_op)function.id;
  if (function.kind == MEANS_INDEXED)
    return stalsat_apply_indexed(mt->ctx, op, stalsat_op_indices(op), function.indices,
                                 mt->args.at[0]);
  stalsat_term t = stalsat_apply(mt->ctx, op, mt->args.size, mt->args.at);
  bool compares = op == STALSAT_OP_EQUAL || op == STALSAT_OP_DISTINCT;
  if (mt->mirrored && compares && t != STALSAT_NO_TERM)
    note_order(mt, t);
  return t;
}

static bool run_step(macro_table *mt, macro_step step) {
  mt->args.size = 0;
  for (uint32_t i = 0; i < step.count; i++)
    vec_push(&mt->args, resolve(mt, mt->operands.at[step.first + i]));
  if (step.function.kind == MEANS_MACRO) {
    enter_call(mt, step.function.id);
    return true;
  }
  stalsat_term result = apply_operator(mt, step.function);
  vec_push(&mt->slots, result);
  return result != STALSAT_NO_TERM;
}

static stalsat_term expand(macro_table *mt, uint32_t id) {
  mt->calls.size = mt->slots.size = 0;
  enter_call(mt, id);
  for (uint64_t passed = 0; mt->calls.size;) {
    if (passed > (uint64_t)MAX_EXPANSION + mt->operands.size)
      lexer_fail(mt->meter->lex, mt->meter->lex->token.at,
                 "the expansion of a defined function is limited to %d steps", MAX_EXPANSION);
    meter_step(mt->meter);
    macro_call call = vec_last(&mt->calls);
    const macro *m = &mt->all.at[call.macro];
    uint32_t done = mt->slots.size - call.first_slot - m->arity;
    if (done == m->step_count) {
      leave_call(mt);
      continue;
    }
    if (!run_step(mt, mt->steps.at[m->first_step + done]))
      return STALSAT_NO_TERM;
    passed += mt->args.size;
  }
  return mt->slots.at[0];
}

/* Applying an operator to the stand-ins checks the step and tells its sort. */
static operand add_step(macro_table *mt, meaning function, const operand *args, uint32_t count) {
  stalsat_term sample = function.kind == MEANS_MACRO ? mt->all.at[function.id].result.term
                                                     : apply_operator(mt, function);
  if (sample == STALSAT_NO_TERM)
    return operand_of(sample);
  vec_push(&mt->steps, (macro_step){function, mt->operands.size, count});
  for (uint32_t i = 0; i < count; i++)
    vec_push(&mt->operands, args[i]);
  macro *m = &vec_last(&mt->all);
  return (operand){stand_in(mt->ctx, stalsat_term_sort(mt->ctx, sample)),
                   m->arity + m->step_count++};
}

operand macros_apply(macro_table *mt, meaning function, const operand *args, uint32_t count) {
  bool has_slot = false;
  mt->args.size = 0;
  for (uint32_t i = 0; i < count; i++) {
    vec_push(&mt->args, args[i].term);
    has_slot |= args[i].slot != NO_ID;
  }
  if (has_slot)
    return add_step(mt, function, args, count);
  return operand_of(function.kind == MEANS_MACRO ? expand(mt, function.id)
                                                 : apply_operator(mt, function));
}
