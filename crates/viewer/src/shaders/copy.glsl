// Where one copy of a shape stands. Every vertex shader that draws the model starts with this.

// Its origin, from its chunk's.
in vec3 place;
// The cosine and sine of its turn, and its scale.
in vec3 pose;

vec3 turned(vec3 direction) {
    return vec3(pose.x * direction.x + pose.y * direction.z, direction.y, pose.x * direction.z - pose.y * direction.x);
}

vec3 placed(vec3 position) {
    return turned(position) * pose.z + place;
}

