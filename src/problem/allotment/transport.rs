//! Whether supplies can cover demands, if each supply may be split among those that it serves.

/// `usable[demand]` lists the supplies that may go to it. This is a maximum flow, found by augmenting paths.
pub fn can_cover(supplies: &[i64], demands: &[i64], usable: &[Vec<usize>]) -> bool {
    let mut flow = Flow { usable, left: supplies.to_vec(), sent: vec![vec![0; demands.len()]; supplies.len()] };
    demands.iter().enumerate().all(|(demand, &amount)| {
        let mut missing = amount;
        while missing > 0 {
            let found = flow.draw(demand, missing, &mut vec![false; supplies.len()]);
            if found == 0 {
                return false;
            }
            missing -= found;
        }
        true
    })
}

struct Flow<'a> {
    usable: &'a [Vec<usize>],
    left: Vec<i64>,
    /// By supply, and then by demand.
    sent: Vec<Vec<i64>>,
}

impl Flow<'_> {
    /// Brings up to `wanted` more to the demand, if need be by having another demand draw elsewhere.
    fn draw(&mut self, demand: usize, wanted: i64, visited: &mut [bool]) -> i64 {
        let usable = self.usable;
        if let Some(&supply) = usable[demand].iter().find(|&&supply| self.left[supply] > 0) {
            let amount = wanted.min(self.left[supply]);
            self.left[supply] -= amount;
            self.sent[supply][demand] += amount;
            return amount;
        }
        for &supply in &usable[demand] {
            if std::mem::replace(&mut visited[supply], true) {
                continue;
            }
            for other in (0..usable.len()).filter(|&other| other != demand) {
                let held = self.sent[supply][other];
                let freed = if held > 0 { self.draw(other, wanted.min(held), visited) } else { 0 };
                if freed > 0 {
                    self.sent[supply][other] -= freed;
                    self.sent[supply][demand] += freed;
                    return freed;
                }
            }
        }
        0
    }
}
