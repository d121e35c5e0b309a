//! Small random changes to JSON.

use certopt_check::Number;
use serde_json::Value;

/// Gives a number below its argument.
pub type Choose<'a> = &'a mut dyn FnMut(usize) -> usize;

/// Makes one small change somewhere in `value`: to a number, an index, a flag or the entries of a list.
pub fn mutate(value: &mut Value, choose: Choose) {
    match value {
        Value::Object(members) if !members.is_empty() => {
            let position = choose(members.len());
            mutate(members.values_mut().nth(position).unwrap(), choose);
        }
        Value::Array(items) if items.is_empty() => items.push(choose(4).into()),
        Value::Array(items) => {
            let (first, second) = (choose(items.len()), choose(items.len()));
            match choose(12) {
                0 => drop(items.remove(first)),
                1 => items.swap(first, second),
                2 => items[first] = items[second].clone(),
                3 => items.push(items[first].clone()),
                4 => {
                    items.push(items[first].clone());
                    mutate(items.last_mut().unwrap(), choose);
                }
                _ => mutate(&mut items[first], choose),
            }
        }
        Value::Number(number) if let Some(small @ 0..1000) = number.as_u64() => {
            *value = [small + 1, small.saturating_sub(1), choose(8) as u64][choose(3)].into();
        }
        Value::Number(_) | Value::String(_) => {
            let Ok(number) = serde_json::from_value::<Number>(value.clone()) else { return };
            let step = Number::ratio([1, -1][choose(2)], [1, 1, 2, 1_000_000_007][choose(4)]).unwrap();
            let changed = [&number + &step, &number + step, -&number, &number + &number, Number::ZERO];
            *value = changed[choose(5)].to_string().into();
        }
        Value::Bool(flag) => *flag = !*flag,
        _ => *value = choose(4).into(),
    }
}
