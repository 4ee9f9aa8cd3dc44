use crate::Expr;

/// The way from the root of a tree to a node: at each level, the number of a child.
pub type Path = Vec<usize>;

impl Expr {
    /// A child, counted from 0 in the order of the plain notation, except that a sum's are its
    /// body (0), its lower limit (1) and, if that is finite, its upper limit (2).
    pub fn child(&self, number: usize) -> Option<&Self> {
        match (self, number) {
            (Self::Call(_, only) | Self::Neg(only), 0) => Some(only),
            (Self::Pow(first, _) | Self::Binom(first, _), 0) => Some(first),
            (Self::Pow(_, second) | Self::Binom(_, second), 1) => Some(second),
            (Self::Add(terms), _) => terms.get(number).map(|(_, term)| term),
            (Self::Mul(factors), _) => factors.get(number).map(|(_, factor)| factor),
            (Self::Sum(sum), 0) => Some(&sum.body),
            (Self::Sum(sum), 1) => Some(&sum.from),
            (Self::Sum(sum), 2) => sum.to.as_ref(),
            _ => None,
        }
    }

    /// Like [`child`](Self::child), for changing it.
    pub fn child_mut(&mut self, number: usize) -> Option<&mut Self> {
        match (self, number) {
            (Self::Call(_, only) | Self::Neg(only), 0) => Some(only),
            (Self::Pow(first, _) | Self::Binom(first, _), 0) => Some(first),
            (Self::Pow(_, second) | Self::Binom(_, second), 1) => Some(second),
            (Self::Add(terms), _) => terms.get_mut(number).map(|(_, term)| term),
            (Self::Mul(factors), _) => factors.get_mut(number).map(|(_, factor)| factor),
            (Self::Sum(sum), 0) => Some(&mut sum.body),
            (Self::Sum(sum), 1) => Some(&mut sum.from),
            (Self::Sum(sum), 2) => sum.to.as_mut(),
            _ => None,
        }
    }

    /// The children, in the order of their numbers.
    pub fn children(&self) -> impl Iterator<Item = &Self> {
        (0..).map_while(|number| self.child(number))
    }

    /// The node at `path`.
    pub fn get(&self, path: &[usize]) -> Option<&Self> {
        path.iter().try_fold(self, |node, &number| node.child(number))
    }

    /// The node at `path`, for changing it.
    pub fn get_mut(&mut self, path: &[usize]) -> Option<&mut Self> {
        path.iter().try_fold(self, |node, &number| node.child_mut(number))
    }

    /// A copy with `node` in place of the node at `path`, if there is one.
    pub fn replace(&self, path: &[usize], node: Self) -> Option<Self> {
        let mut copy = self.clone();
        *copy.get_mut(path)? = node;
        Some(copy)
    }

    /// Calls `visit` on every node with its path, parents first.
    pub fn walk<'a>(&'a self, mut visit: impl FnMut(&[usize], &'a Self)) {
        self.walk_from(&mut Path::new(), &mut visit);
    }

    fn walk_from<'a>(&'a self, path: &mut Path, visit: &mut impl FnMut(&[usize], &'a Self)) {
        visit(path, self);
        for (number, child) in self.children().enumerate() {
            path.push(number);
            child.walk_from(path, visit);
            path.pop();
        }
    }
}
