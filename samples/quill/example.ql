module geometry.shapes;

import std.io;
import std.lists.{sorted, zip};

const PI: Real = 3.14159;
extern fn pow(x, y: double) -> (double);
extern fn frexp(double) -> (double, exponent: int);

pub record Point {
    pub x: Real = 0.0;
    pub y: Real = 0.0;
}

pub enum Shape {
    Circle(Point, Real),
    Polygon([Point]),
    Empty,
}

trait Measured {
    fn area(self) -> Real;
}

impl Shape: Measured {
    fn area(self) -> Real {
        match self {
            Circle(_, radius) => return PI * pow(radius, 2.0);
            Polygon([first, ..rest]) if rest.length >= 2 => {
                var twice = 0.0;
                for (a, b) in zip([first] + rest, rest + [first]) {
                    twice += a.x * b.y - b.x * a.y;
                }
                return twice.abs() / 2 as Real;
            }
            Polygon(_) | Empty => return 0.0;
        }
    }
}

# The largest first.
@inline
pub fn rank[T: Measured](things: [T]) -> [T] => sorted(things, by: fn(thing) => -thing.area());

fn main() {
    let shapes = [Circle(Point(x: 1.0), n) for n in 1..4 if n != 2];
    try {
        let file = io.open("areas.txt")!;
        defer file.close();
        file.write(rank(shapes).first?.area() ?? 0.0);
    } catch io.Failure(reason) {
        io.warn(reason);
    }
}
