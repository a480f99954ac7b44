"""What each check of a script asks, without its scopes. This is the tests' own assertion stack."""
from typing import NamedTuple


class Check(NamedTuple):
    index: int  # among the commands
    sorts: tuple
    declarations: tuple  # those of the sorts too
    definitions: tuple
    assertions: tuple  # the formulas without names
    named: dict
    assumptions: tuple

    def claims(self, *formulas):
        """The commands that check the formulas along with the assertions that have no name."""
        return (*self.definitions, *(("assert", f) for f in (*self.assertions, *formulas)),
                ("check-sat",))

    def all_claims(self):
        return self.claims(*self.named.values(), *self.assumptions)


def check_of(index, commands, assumptions):
    def of_kind(kind):
        return tuple({command[1]: command for command in commands if command[0] == kind}.values())

    formulas = [command[1] for command in commands if command[0] == "assert"]
    named = {f[3]: f[1] for f in formulas if f[0] == "!" and len(f) == 4}
    sorts = of_kind("declare-sort")
    return Check(index, sorts, sorts + of_kind("declare-fun"), of_kind("define-fun"),
                 tuple(f for f in formulas if f[0] != "!" or len(f) != 4), named, assumptions)


def checks_of(commands):
    levels, checks = [[]], []
    for index, command in enumerate(commands):
        if command[0] == "push":
            levels += [[] for _ in range(int(command[1]))]
        elif command[0] == "pop":
            del levels[max(1, len(levels) - int(command[1])):]
        elif command[0] == "reset":
            levels = [[]]
        elif command[0] == "reset-assertions":
            levels = [[kept for kept in levels[0] if kept[0] != "assert"]]
        elif command[0].startswith("check-sat"):
            checks.append(check_of(index, sum(levels, []), command[1] if command[1:] else ()))
        else:
            levels[-1].append(command)
    return checks
