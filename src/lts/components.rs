//! Partitions of states, and the one into strongly connected components.

use super::Lists;

const NONE: u32 = u32::MAX;

/// A partition into classes that are numbered from 0.
pub struct Classes {
    /// The class of each member.
    pub of: Vec<u32>,
    pub count: u32,
}

impl Classes {
    /// The members of each class, in ascending order.
    pub fn members(&self) -> Lists<u32> {
        Lists::grouped(self.count, || self.of.iter().copied().zip(0..))
    }
}

/// The strongly connected components, numbered so that no edge leads to a higher one.
///
/// This is the path-based algorithm, with no recursion. It needs neither a reversed graph nor an
/// allocation for each component, as the libraries' algorithms without recursion do.
pub fn components<I: Iterator<Item = u32>>(count: u32, successors: impl Fn(u32) -> I) -> Classes {
    let mut classes = Classes { of: vec![NONE; count as usize], count: 0 };
    // The vertices that still lack a component, where each stands among them, and where their cycles begin.
    let (mut open, mut position, mut bounds) = (Vec::new(), vec![NONE; count as usize], Vec::new());
    let mut path = Vec::new();
    for root in 0..count {
        let mut next = Some(root);
        loop {
            match next {
                Some(vertex) if classes.of[vertex as usize] != NONE => {}
                Some(vertex) if position[vertex as usize] == NONE => {
                    position[vertex as usize] = open.len() as u32;
                    bounds.push(open.len() as u32);
                    path.push((open.len() as u32, successors(vertex)));
                    open.push(vertex);
                }
                Some(vertex) => while bounds.pop_if(|bound| *bound > position[vertex as usize]).is_some() {},
                None => {
                    let left = path.pop().map(|(position, _)| position);
                    if let Some(bound) = bounds.pop_if(|bound| Some(*bound) == left) {
                        open.drain(bound as usize..).for_each(|member| classes.of[member as usize] = classes.count);
                        classes.count += 1;
                    }
                }
            }
            let Some((_, rest)) = path.last_mut() else { break };
            next = rest.next();
        }
    }
    classes
}
