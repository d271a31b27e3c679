import { condition, Errors, type Condition } from '../../types/conditions.ts';

const DENIED = '42501';

export const PrivilegeErrors = {
  noConnect: condition(-387, DENIED, -111),
  noResource: condition(-388, DENIED),
  noDba: condition(-389, DENIED),
  notOwner: condition(-313, DENIED),
  noExtend: condition(-25785, DENIED),
  noGrantOption: condition(-302, DENIED),
  publicWithGrantOption: condition(-298, '0LP01'),
  wrongPrivilege: condition(-302, '0LP01'),
  cannotRevoke: condition(-580, DENIED),
  dependentGrants: condition(-580, '2BP01'),
  roleNameTaken: condition(-19800, '42710'),
  roleCycle: condition(-19802, '0LP01'),
  roleNotFound: condition(-19804, '42704'),
  roleNotGranted: condition(-19805, DENIED),
  levelForRole: condition(-19806, '0LP01'),
  roleWithGrantOption: condition(-19807, '0LP01'),
  userNotFound: condition(-26700, '42704'),
  userExists: condition(-26701, '42710'),
  unfitPassword: condition(-26703, '22023'),
  wrongPassword: condition(-952, '28P01'),
} as const;

const LACKING: Readonly<Record<string, Condition>> = {
  select: condition(-272, DENIED),
  update: condition(-273, DENIED),
  delete: condition(-274, DENIED),
  insert: condition(-275, DENIED),
  index: condition(-315, DENIED),
  alter: PrivilegeErrors.notOwner,
  execute: condition(-674, DENIED),
};

export function lackOf(privilege: string): Condition {
  return LACKING[privilege] ?? Errors.noPermission;
}
